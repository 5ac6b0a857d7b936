import { InputError, type InputIssue } from '@powergavel/contracts';
import { readBids, readDemand } from '@powergavel/importers';

const READERS = { bids: readBids, demand: readDemand };

export type Readers = typeof READERS;

export interface ReadTask {
  kind: keyof Readers;
  bytes: Uint8Array;
  options?: object;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type ReadAnswer<Value> = { value: Value } | { issues: InputIssue[] };

export default async function read({ kind, bytes, options }: ReadTask): Promise<ReadAnswer<unknown>> {
  try {
    return { value: await READERS[kind](bytes, options) };
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues };
    throw error;
  }
}
