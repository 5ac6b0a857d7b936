import { clearedBids, type Finding } from '@powergavel/audit';
import { ComputePool, ENGINE_VERSION } from '@powergavel/compute';
import {
  auctionOf,
  type Bundle,
  type Clearing,
  isStretch,
  type Outcome,
  type SettlementResult,
} from '@powergavel/contracts';
import { type Books, settleStretch } from '@powergavel/mechanism';
import { withProgressBar } from '../output/progress';
import { compare } from './differences';
import { compareFigures, disprovenClaims, EARLIER_ENGINES } from './earlier-engine';

/** How this engine's outcome stands to that of the earlier one that made a bundle. */
export interface EngineComparison {
  statedCost: number;
  cost: number;
  largestPaymentChange: number;
}

export interface Recleared {
  engine: string;
  comparison?: EngineComparison;
  findings: Finding[];
}

const caveatFor = (engine: string): { caveat: string } => ({
  caveat:
    engine === ENGINE_VERSION ? '' : ` (engine ${engine} made the bundle, and this is ${ENGINE_VERSION})`,
});

function comparisonOf(stated: Outcome, fresh: Outcome): EngineComparison {
  const changes = stated.awards.map(({ payment }, index) =>
    Math.abs(Number(payment) - Number(fresh.awards[index].payment)),
  );
  return {
    statedCost: stated.expectedCost,
    cost: fresh.expectedCost,
    largestPaymentChange: Math.max(0, ...changes),
  };
}

function judgeClearing({ outcome, plans, engine }: Bundle, fresh: Clearing): Omit<Recleared, 'engine'> {
  if (EARLIER_ENGINES.includes(engine))
    return {
      comparison: comparisonOf(outcome, fresh.outcome),
      findings: disprovenClaims(outcome, fresh.outcome),
    };
  return {
    findings: [
      ...compare(outcome, fresh.outcome, ['outcome'], caveatFor(engine)),
      ...compare(plans, fresh.plans, ['plans'], caveatFor(engine)),
    ],
  };
}

function judgeSettlement({ settlements }: Bundle, index: number, fresh: SettlementResult): Finding[] {
  const { result, signed } = settlements[index];
  const { engine } = signed.statement;
  const path = ['settlements', index, 'result'];
  return EARLIER_ENGINES.includes(engine)
    ? compareFigures(result, fresh, path)
    : compare(result, fresh, path, caveatFor(engine));
}

/** Clears and settles a verified bundle's round again, and lists where this release's engine disagrees. */
export async function reclear(bundle: Bundle, threads: number): Promise<Recleared> {
  const { outcome, plans } = bundle;
  const auction = auctionOf(bundle.terms, clearedBids(bundle));
  const pool = new ComputePool({ threads });
  try {
    return await withProgressBar(async (onProgress) => {
      const judged = judgeClearing(bundle, await pool.clear(auction, { onProgress }));
      let books: Books = { standing: [] };
      for (const [index, { id, request }] of bundle.settlements.entries()) {
        onProgress({ stage: 'Settling', fraction: index / bundle.settlements.length });
        // On the bundle's own plans, so that a settlement is judged apart from the search.
        if (isStretch(request)) {
          const settled = settleStretch(auction, { outcome, plans }, books, { id, request });
          if (request.binding) books = settled.books;
          judged.findings.push(...judgeSettlement(bundle, index, settled.result));
        } else {
          const { result } = await pool.settle(auction, { outcome, plans }, request);
          judged.findings.push(...judgeSettlement(bundle, index, result));
        }
      }
      return { engine: ENGINE_VERSION, ...judged };
    });
  } finally {
    await pool.close();
  }
}
