import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type {
  Auction,
  Clearing,
  InputIssue,
  Outcome,
  Settled,
  SettlementRequest,
} from '@powergavel/contracts';
import type { Pending, PieceResult, PieceResults } from '@powergavel/mechanism';

/** An auction in shared memory, so that sending it with every task copies nothing. */
export interface SharedAuction {
  hash: string;
  bytes: Uint8Array;
}

export type Task =
  | { name: 'pending'; results: PieceResults }
  | { name: 'run'; key: string; needed: PieceResults }
  | { name: 'finish'; results: PieceResults }
  | { name: 'outcome'; results: PieceResults }
  | { name: 'settle'; clearing: Clearing; request: SettlementRequest };

export interface Answers {
  pending: Pending;
  run: PieceResult;
  finish: Clearing;
  outcome: Outcome;
  settle: Settled;
}

/** What a thread is given at its start. */
export interface ThreadData {
  lowPriority: boolean;
  /** Shared memory, in which the thread writes the system's id for it. */
  systemId: Int32Array;
}

export interface Message {
  auction: SharedAuction;
  rule: Outcome['rule'];
  task: Task;
}

/** An error loses its class and fields between threads, so refused input comes back as a value. */
export type Reply = { answer: Answers[keyof Answers] } | { issues: InputIssue[] };

export function shareAuction(auction: Auction): SharedAuction {
  const serialised = serialize(auction);
  const bytes = new Uint8Array(new SharedArrayBuffer(serialised.length));
  bytes.set(serialised);
  return { hash: createHash('sha256').update(serialised).digest('hex'), bytes };
}

export function readAuction({ bytes }: SharedAuction): Auction {
  return deserialize(Buffer.from(bytes));
}
