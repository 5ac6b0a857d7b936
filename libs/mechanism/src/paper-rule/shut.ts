/**
 * The paper's (16), solved for every s at once. A unit that starts above level S, is up at level s, and would stop
 * below it, costs Δ = z · A − D · B more than one that is down: A is the discounted time until demand leaves [s, S],
 * and B the discounted chance that it leaves upwards, when being up saves a start. This returns B / A for each s,
 * so Δ is positive where z > D · B / A.
 *
 * Levels are eliminated from S downwards, which gives each narrower band on the way to the widest.
 */
export function breakEvenRatios(
  transitions: Float64Array,
  size: number,
  S: number,
  discount: number,
): number[] {
  const rows = Array.from({ length: S + 1 }, (_, from) => {
    const chances = transitions.subarray(from * size, (from + 1) * size).map((chance) => discount * chance);
    const upwards = chances.subarray(S + 1).reduce((sum, chance) => sum + chance, 0);
    return { chances, time: 1, upwards, lost: 1 - discount + upwards };
  });
  for (let k = S; k > 0; k--) {
    const top = rows[k];
    const leaving = top.chances.subarray(0, k).reduce((sum, chance) => sum + chance, top.lost);
    for (const row of rows.slice(0, k)) {
      const visits = leaving > 0 ? row.chances[k] / leaving : 0;
      row.time += visits * top.time;
      row.upwards += visits * top.upwards;
      row.lost += visits * top.lost;
      for (let to = 0; to < k; to++) row.chances[to] += visits * top.chances[to];
    }
  }
  return rows.map(({ time, upwards }) => upwards / time);
}
