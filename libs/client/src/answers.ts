import type { components } from './schema.generated';

type Problem = components['schemas']['Problem'];

/** The server's refusal, or with a status of 0 its silence. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    message: string,
    readonly status: number,
    /** Each field at fault, and why. */
    readonly issues: NonNullable<Problem['errors']> = [],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  /** Whether the request may or may not have been carried out, and is worth repeating. */
  get isTransient(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

/** What any call of the client comes to. */
export type Reply<Answer> = Promise<{ data?: Answer; error?: unknown; response: Response }>;

/**
 * The answer to a call that succeeds.
 *
 * @throws {ApiError} for any other.
 */
export async function answerOf<Answer>(reply: Reply<Answer>): Promise<Answer> {
  const { data, error, response } = await reply.catch((cause: unknown) => {
    if (cause instanceof ApiError) throw cause;
    const message =
      cause instanceof SyntaxError
        ? 'What answered is not Powergavel. Check the address.'
        : 'The server could not be reached. Check that it is running, then try again.';
    throw new ApiError(message, 0, [], { cause });
  });
  if (response.ok) return data as Answer;
  // A proxy's own refusal is no problem document.
  const { detail, errors } = (error ?? {}) as Partial<Problem>;
  throw new ApiError(detail ?? `The server answered ${response.status}.`, response.status, errors);
}

const LARGEST_PAGE = 1000;

/** Every item of a list. `ask` is given the `limit` and `cursor` to put in its query. */
export async function allItems<Item>(
  ask: (page: { limit: number; cursor?: string }) => Reply<{ items: Item[]; nextCursor: string | null }>,
): Promise<Item[]> {
  let page = await answerOf(ask({ limit: LARGEST_PAGE }));
  const items = [...page.items];
  while (page.nextCursor !== null) {
    page = await answerOf(ask({ limit: LARGEST_PAGE, cursor: page.nextCursor }));
    items.push(...page.items);
  }
  return items;
}
