export type RefusalKind = 'unauthorized' | 'forbidden' | 'not-found' | 'conflict' | 'unprocessable';

/** A request that is well formed but cannot be granted. Its message is for the caller. */
export class Refusal extends Error {
  constructor(
    readonly kind: RefusalKind,
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

export function noSuch(thing: string): Refusal {
  return new Refusal('not-found', `There is no such ${thing}.`);
}
