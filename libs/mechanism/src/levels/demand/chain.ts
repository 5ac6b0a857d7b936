/** Stands in for a probability of leaving that underflowed, so that no division gives infinity. */
const LEAST_PROBABILITY = 1e-300;

/** Divides each row of a square matrix by its sum, in place. */
export function normaliseRows(matrix: Float64Array, size: number): Float64Array {
  for (let from = 0; from < size; from++) {
    const row = matrix.subarray(from * size, (from + 1) * size);
    const sum = row.reduce((total, weight) => total + weight);
    for (let to = 0; to < size; to++) row[to] /= sum;
  }
  return matrix;
}

/** The paper's SHUT chain on 1..N: from x, the next is 1 + Binomial(N − 1, x / (N + 2)). */
export function binomialTransitions(size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  const trials = size - 1;
  for (let from = 0; from < size; from++) {
    const row = matrix.subarray(from * size, (from + 1) * size);
    const p = (from + 1) / (size + 2);
    const odds = p / (1 - p);
    // Working outwards from the mode, only the negligible tails can underflow.
    const mode = Math.floor(size * p);
    row[mode] = 1;
    for (let k = mode; k < trials; k++) row[k + 1] = (row[k] * odds * (trials - k)) / (k + 1);
    for (let k = mode; k > 0; k--) row[k - 1] = (row[k] * k) / (odds * (trials - k + 1));
  }
  return normaliseRows(matrix, size);
}

/** The chain counted from a path whose first period follows its last. */
export function fittedTransitions(path: Uint8Array, size: number): Float64Array {
  const counts = new Float64Array(size * size);
  path.forEach((from, t) => counts[from * size + path[(t + 1) % path.length]]++);
  return normaliseRows(counts, size);
}

/** The levels of the chain's one closed class: those that every level leads to. */
function closedClass(transitions: Float64Array, size: number): number[] {
  const all = Array.from({ length: size }, (_, level) => level);
  const reachableFrom = (start: number): Set<number> => {
    const reached = new Set([start]);
    for (const from of reached) for (const to of all) if (transitions[from * size + to] > 0) reached.add(to);
    return reached;
  };
  let closed = reachableFrom(0);
  for (const level of all) if (closed.has(level)) closed = reachableFrom(level);
  return all.filter((level) => closed.has(level));
}

/** The transitions among the given levels alone. */
export function restrictChain(
  transitions: Float64Array,
  size: number,
  kept: ArrayLike<number>,
): Float64Array {
  const count = kept.length;
  return new Float64Array(count * count).map(
    (_, cell) => transitions[kept[Math.floor(cell / count)] * size + kept[cell % count]],
  );
}

/**
 * Eliminates the levels from `first` up to the last but one, in place and without a subtraction (Grassmann, Taksar
 * and Heyman), so that levels of vanishing probability keep their accuracy. Levels below `first` count as one exit.
 * Afterwards `matrix[y][k]`, for y > k, is the time spent at k for each period spent at y, before demand next
 * goes above k or below `first`.
 */
export function eliminateUpwards(matrix: Float64Array, size: number, first: number): void {
  const exit = new Float64Array(size);
  for (let y = first; y < size; y++) for (let x = 0; x < first; x++) exit[y] += matrix[y * size + x];
  for (let k = first; k < size - 1; k++) {
    let leaving = exit[k];
    for (let x = k + 1; x < size; x++) leaving += matrix[k * size + x];
    leaving = Math.max(leaving, LEAST_PROBABILITY);
    for (let y = k + 1; y < size; y++) {
      const visits = (matrix[y * size + k] /= leaving);
      if (visits === 0) continue;
      exit[y] += visits * exit[k];
      for (let x = k + 1; x < size; x++) matrix[y * size + x] += visits * matrix[k * size + x];
    }
  }
}

/** The long-run share of each level. It solves the balance equations, so a periodic chain is no special case. */
export function stationaryShares(transitions: Float64Array, size: number): Float64Array {
  const closed = closedClass(transitions, size);
  const count = closed.length;
  const matrix = restrictChain(transitions, size, closed);
  eliminateUpwards(matrix, count, 0);
  const weights = new Float64Array(count);
  weights[count - 1] = 1;
  for (let k = count - 2; k >= 0; k--) {
    for (let y = k + 1; y < count; y++) weights[k] += weights[y] * matrix[y * count + k];
    // Keeping the sum at 1 stops the weights from overflowing.
    const sum = 1 + weights[k];
    for (let y = k; y < count; y++) weights[y] /= sum;
  }
  const shares = new Float64Array(size);
  closed.forEach((level, k) => (shares[level] = weights[k]));
  return shares;
}
