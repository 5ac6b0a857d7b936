import { chunks } from '../chunks';
import { cheapest, type Pending, type Piece } from '../clearing/pieces';
import type { Figures, Results } from './results';

const MOST_BATCHES = 48;

/** How many other batches' counterfactuals a search learns from. */
const BATCHES_SHARED = 24;

export interface Shape {
  /** How many main plans are searched for side by side in a pass. */
  attempts: number;
  /** How many times every plan that is not yet proven is searched for. */
  passes: number;
  /** Those with an obligation. */
  obliged: Set<number>;
}

/** A piece's key, read. `plan` searches for a main plan; `adopt` makes one of a counterfactual. */
export interface Step {
  name: 'plan' | 'adopt' | 'without';
  pass: number;
  /** The attempt, the bidder whose counterfactual is adopted, or the batch. */
  number: number;
}

export function stepOf(key: string): Step {
  const [name, pass, number] = key.split('-');
  return { name: name as Step['name'], pass: Number(pass), number: Number(number) };
}

export function batchesOf(winners: number[]): number[][] {
  return chunks(winners, Math.ceil(winners.length / MOST_BATCHES) || 1);
}

type Located = Figures & { key: string };

/** How far the results go. Once nothing is pending, `main` is the key of the plan chosen. */
export interface Survey extends Pending {
  main?: string;
}

/** The cheapest main plan. Of equals, that whose key comes last. */
export function bestMain(results: Results): Located & { winners: number[] } {
  const keys = Object.keys(results).filter((key) => results[key].main);
  const mains = keys
    .sort()
    .reverse()
    .map((key) => ({ key, ...results[key].main! }));
  return { ...cheapest(mains), proven: mains.some(({ proven }) => proven) };
}

/**
 * In each pass, `plan-PASS-ATTEMPT` search for the main plan, and then `without-PASS-BATCH` for the counterfactuals;
 * each learns from the plans of the passes before. After the last, while a bidder with no obligation has a
 * counterfactual that beats the main plan, `adopt-PASS-BIDDER` takes it, and only new winners are searched without.
 */
export function survey({ attempts, passes, obliged }: Shape, results: Results): Survey {
  const seen: Results = {};
  const without = new Map<number, Located & { settled: boolean }>();
  const missing = (pieces: Piece[], stage: string, from: number, span: number): Pending | undefined => {
    const left = pieces.filter(({ key }) => !(key in results));
    for (const { key } of pieces) seen[key] = results[key];
    const fraction = Math.min(0.99, (from + span * (1 - left.length / pieces.length)) / passes);
    return left.length > 0 ? { pieces: left, progress: { stage, fraction } } : undefined;
  };
  for (let pass = 0; ; pass++) {
    const isFull = pass < passes;
    const mainKeys = (): string[] => Object.keys(seen).filter((key) => seen[key].main);
    let main = pass > 0 ? bestMain(seen) : undefined;
    let planning: Piece[] = [];
    if (!main || (isFull && !main.proven)) {
      const needs = [...mainKeys(), ...new Set([...without.values()].map(({ key }) => key))];
      planning = Array.from({ length: attempts }, (_, attempt) => ({
        key: `plan-${pass}-${attempt}`,
        needs,
      }));
    } else {
      const valid = [...without].flatMap(([bidder, found]) =>
        obliged.has(bidder) ? [] : { bidder, ...found },
      );
      const best = cheapest([{ ...main, bidder: -1 }, ...valid]);
      if (best.bidder >= 0)
        planning = [{ key: `adopt-${pass}-${best.bidder}`, needs: [...mainKeys(), best.key] }];
      else if (!isFull)
        return { pieces: [], progress: { stage: 'Working out the rewards', fraction: 1 }, main: main.key };
    }
    const toPlan = missing(planning, pass > 0 ? 'Improving the plan' : 'Searching for the plan', pass, 0.15);
    if (toPlan) return toPlan;

    main = bestMain(seen);
    const batches = batchesOf(main.winners);
    const isDue = (bidder: number): boolean =>
      !without.has(bidder) || (isFull && !without.get(bidder)!.settled);
    const searching = batches.flatMap((batch, number) => {
      if (!batch.some(isDue)) return [];
      const shared = [...batches.slice(number), ...batches.slice(0, number)].slice(
        0,
        isFull ? BATCHES_SHARED : 1,
      );
      const known = shared.flat().flatMap((bidder) => without.get(bidder)?.key ?? []);
      return { key: `without-${pass}-${number}`, needs: [...mainKeys(), ...new Set(known)] };
    });
    const stage = pass > 0 ? 'Searching again without each winner' : 'Searching without each winner';
    const toSearch = missing(searching, stage, pass + 0.15, 0.85);
    if (toSearch) return toSearch;
    for (const { key } of searching)
      for (const { bidder, ...found } of results[key].without!) without.set(bidder, { key, ...found });
  }
}
