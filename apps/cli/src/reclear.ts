import { clearedBids, type Finding } from '@powergavel/audit';
import { ComputePool, ENGINE_VERSION } from '@powergavel/compute';
import { auctionOf, type Bundle, fieldPath } from '@powergavel/contracts';
import { withProgressBar } from './output/progress';

/** Where two searches part, nearly every figure differs. The first few say enough. */
const DIFFERENCES_LISTED = 10;

export interface Recleared {
  engine: string;
  findings: Finding[];
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function* differences(
  stated: unknown,
  fresh: unknown,
  path: PropertyKey[],
): Generator<[PropertyKey[], string]> {
  if (Array.isArray(stated) && Array.isArray(fresh)) {
    if (stated.length !== fresh.length)
      yield [path, `has ${stated.length} items, but the engine gives ${fresh.length}`];
    else
      for (const [index, item] of stated.entries()) yield* differences(item, fresh[index], [...path, index]);
  } else if (isObject(stated) && isObject(fresh)) {
    for (const key of Object.keys(stated)) yield* differences(stated[key], fresh[key], [...path, key]);
  } else if (stated !== fresh) {
    yield [path, `is ${JSON.stringify(stated)}, but the engine gives ${JSON.stringify(fresh)}`];
  }
}

function compare(stated: unknown, fresh: unknown, path: PropertyKey[], engine: string): Finding[] {
  const caveat =
    engine === ENGINE_VERSION ? '' : ` (engine ${engine} made the bundle, and this is ${ENGINE_VERSION})`;
  const findings: Finding[] = [];
  for (const [place, message] of differences(stated, fresh, path)) {
    if (findings.length === DIFFERENCES_LISTED) {
      return [
        ...findings,
        { code: 'reclear-differs', place: fieldPath(path), message: 'differs in more places' },
      ];
    }
    findings.push({ code: 'reclear-differs', place: fieldPath(place), message: message + caveat });
  }
  return findings;
}

/** Clears and settles a verified bundle's round again, and lists where this release's engine disagrees. */
export async function reclear(bundle: Bundle, threads: number): Promise<Recleared> {
  const { outcome, plans, engine } = bundle;
  const auction = auctionOf(bundle.terms, clearedBids(bundle));
  const pool = new ComputePool({ threads });
  try {
    return await withProgressBar(async (onProgress) => {
      const fresh = await pool.clear(auction, { onProgress });
      const findings = [
        ...compare(outcome, fresh.outcome, ['outcome'], engine),
        ...compare(plans, fresh.plans, ['plans'], engine),
      ];
      for (const [index, { request, result, signed }] of bundle.settlements.entries()) {
        onProgress({ stage: 'Settling', fraction: index / bundle.settlements.length });
        // On the bundle's own plans, so that a settlement is judged apart from the search.
        const settled = await pool.settle(auction, { outcome, plans }, request);
        findings.push(
          ...compare(result, settled.result, ['settlements', index, 'result'], signed.statement.engine),
        );
      }
      return { engine: ENGINE_VERSION, findings };
    });
  } finally {
    await pool.close();
  }
}
