import { type Job, WaitingChildrenError } from 'bullmq';
import { ENGINE_VERSION, type Piece } from '@powergavel/compute';
import type { Auction, Progress } from '@powergavel/contracts';
import { defaultSettlementRequest } from '@powergavel/mechanism';
import type { ClearJob, PieceJob } from '@powergavel/queue';
import { failRound, listedTermsOf, lockRound } from '@powergavel/rounds';
import { safeMessage, withLongPauses } from '@powergavel/runtime';
import { isInterruption, type WorkerContext } from './context';
import { PieceStore } from './piece-store';
import { publishOutcome } from './publish-outcome';

const PROGRESS_INTERVAL_MS = 1_000;
const UNTOLD_PROGRESS: Progress = { stage: 'Clearing; a round with a budget shows no progress', fraction: 0 };

/** An outcome has a plan for each winner, so the time to write it out grows with the square of the units. */
const pauseFactorFor = ({ bids }: Auction): number => 1 + (bids.length * bids.length) / 2_000_000;

/**
 * A clearing is a flow. Its parent job asks the mechanism which pieces can run, adds them as children and waits; when
 * none is left it writes the outcome. All its state is in PostgreSQL, so any job can be lost or run again.
 */
export class ClearingFlow {
  private readonly pieces: PieceStore;
  private lastReport = 0;

  constructor(private readonly context: WorkerContext) {
    this.pieces = new PieceStore(context.database, context.keyring);
  }

  async advance(job: Job<ClearJob>, token: string): Promise<void> {
    for (;;) {
      const pieces = await this.whileOwed(job.data, 'outcome', async () => {
        const auction = await this.context.auctions.get(job.data.roundId);
        return withLongPauses(pauseFactorFor(auction), () => this.nextPieces(job.data.roundId, auction));
      });
      if (!pieces?.length) return;
      await this.context.queue.fanOut(
        job,
        pieces.map(({ key, needs }) => ({ ...job.data, engine: ENGINE_VERSION, key, needs })),
      );
      // False where the children have all ended already.
      if (await job.moveToWaitingChildren(token)) throw new WaitingChildrenError();
    }
  }

  async runPiece(job: PieceJob): Promise<void> {
    const { roundId, engine, key, needs } = job;
    // Asked for by a worker of another release. The parent will ask again.
    if (engine !== ENGINE_VERSION) return;
    await this.whileOwed(job, `piece ${key}`, async () => {
      const { auctions, pool, logger } = this.context;
      const known = await this.pieces.load(roundId, [key, ...needs]);
      if (key in known || !needs.every((need) => need in known)) return;
      const auction = await auctions.get(roundId);
      await this.pieces.save(roundId, key, await pool.runPiece(auction, key, known));
      // The pieces' names and number hint at how many bidders won, which a void round must not tell.
      if (!(await this.hasBudget(roundId))) logger.info({ roundId, piece: key }, 'piece done');
      if (Date.now() - this.lastReport < PROGRESS_INTERVAL_MS) return;
      this.lastReport = Date.now();
      await this.report(roundId, (await pool.pending(auction, await this.pieces.load(roundId))).progress);
    });
  }

  /** The pieces that can run now. Where none is left, it publishes the outcome. */
  private async nextPieces(roundId: string, auction: Auction): Promise<Piece[]> {
    const { pool, queue, logger } = this.context;
    const results = await this.pieces.load(roundId);
    const { pieces, progress } = await pool.pending(auction, results);
    await this.report(roundId, progress);
    if (pieces.length > 0) return pieces;
    const clearing = await pool.finish(auction, results);
    const settlementId = await publishOutcome(
      this.context,
      roundId,
      clearing,
      defaultSettlementRequest(auction),
    );
    if (settlementId) {
      logger.info({ roundId }, 'round cleared');
      void queue.settle(settlementId);
    }
    return [];
  }

  private async hasBudget(id: string): Promise<boolean> {
    return (
      listedTermsOf(await this.context.database.round.findUniqueOrThrow({ where: { id } })).budget !==
      undefined
    );
  }

  private async report(id: string, progress: Progress): Promise<void> {
    const { stage, fraction } = (await this.hasBudget(id)) ? UNTOLD_PROGRESS : progress;
    await this.context.database.round.updateMany({
      where: { id, status: 'clearing', progressFraction: { lte: fraction } },
      data: { progressStage: stage, progressFraction: fraction },
    });
  }

  /** Runs `work` if this attempt is still wanted. An interruption fails only the job; any other fault fails the round. */
  private async whileOwed<T>(
    { roundId, attempt }: ClearJob,
    step: string,
    work: () => Promise<T>,
  ): Promise<T | undefined> {
    const { database, deaths, logger } = this.context;
    if ((await database.round.count({ where: { id: roundId, status: 'clearing', attempt } })) === 0)
      return undefined;
    try {
      return await deaths.run({ subjectId: roundId, attempt, step }, work);
    } catch (error) {
      if (isInterruption(this.context, error)) throw error;
      logger.error({ roundId, error }, 'clearing failed');
      await database.$transaction(async (transaction) =>
        failRound(
          transaction,
          await lockRound(transaction, roundId),
          attempt,
          `Clearing failed: ${safeMessage(error)}.`,
        ),
      );
      return undefined;
    }
  }
}
