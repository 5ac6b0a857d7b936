// Jobs hold ids only. What is owed is in PostgreSQL; a job just wakes a worker, so any of them may be lost or repeated.

export interface CloseJob {
  roundId: string;
}

export interface ClearJob {
  roundId: string;
  attempt: number;
}

export interface PieceJob extends ClearJob {
  engine: string;
  key: string;
  needs: string[];
}

export interface SettleJob {
  settlementId: string;
}

/** Each queue's name, and what its jobs hold. */
export interface Jobs {
  close: CloseJob;
  clear: ClearJob;
  piece: PieceJob;
  settle: SettleJob;
}

export type QueueName = keyof Jobs;
