import { sum } from '../../recompute/sum';

/**
 * The long-run shares of a chain with one closed class, by state reduction (Grassmann, Taksar and Heyman, 1985).
 * Only moves between different states are read, and nothing is subtracted, so tiny shares keep their digits.
 * The rows are overwritten.
 */
export function stationaryShares(moves: Float64Array[]): Float64Array {
  const kept = moves.map((_, state) => state);
  const removed: { state: number; leaving: number }[] = [];
  while (kept.length > 1) {
    // Removing the state that is left most readily keeps the shares below from overflowing, and it never
    // takes the last recurring state while a transient one remains.
    const chances = kept.map((state) => chanceOfLeaving(moves[state], state, kept));
    const leaving = Math.max(...chances);
    const [state] = kept.splice(chances.indexOf(leaving), 1);
    const onward = moves[state];
    for (const from of kept) {
      const row = moves[from];
      const through = row[state] / leaving;
      if (through > 0) for (let to = 0; to < kept.length; to++) row[kept[to]] += through * onward[kept[to]];
    }
    removed.push({ state, leaving });
  }

  const shares = new Float64Array(moves.length);
  shares[kept[0]] = 1;
  for (const { state, leaving } of removed.reverse()) {
    for (const from of kept) shares[state] += shares[from] * (moves[from][state] / leaving);
    kept.push(state);
  }
  const total = sum(shares);
  return shares.map((share) => share / total);
}

function chanceOfLeaving(row: Float64Array, state: number, kept: number[]): number {
  let chance = 0;
  for (let to = 0; to < kept.length; to++) if (kept[to] !== state) chance += row[kept[to]];
  return chance;
}
