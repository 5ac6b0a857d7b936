import type { Finding } from '@powergavel/audit';
import { fieldPath } from '@powergavel/contracts';

/** Where two searches part, nearly every figure differs. The first few say enough. */
const DIFFERENCES_LISTED = 10;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function* differences(
  stated: unknown,
  fresh: unknown,
  path: PropertyKey[],
  tolerance: number,
): Generator<[PropertyKey[], string]> {
  if (Array.isArray(stated) && Array.isArray(fresh)) {
    if (stated.length !== fresh.length)
      yield [path, `has ${stated.length} items, but the engine gives ${fresh.length}`];
    else
      for (const [index, item] of stated.entries())
        yield* differences(item, fresh[index], [...path, index], tolerance);
  } else if (isObject(stated) && isObject(fresh)) {
    for (const key of Object.keys(stated))
      yield* differences(stated[key], fresh[key], [...path, key], tolerance);
  } else if (
    typeof stated === 'number' && typeof fresh === 'number'
      ? !(Math.abs(stated - fresh) <= tolerance)
      : stated !== fresh
  ) {
    yield [path, `is ${JSON.stringify(stated)}, but the engine gives ${JSON.stringify(fresh)}`];
  }
}

/** Lists where what a bundle states is not what the engine gives. Numbers may differ by `tolerance`. */
export function compare(
  stated: unknown,
  fresh: unknown,
  path: PropertyKey[],
  { caveat = '', tolerance = 0 },
): Finding[] {
  const findings: Finding[] = [];
  for (const [place, message] of differences(stated, fresh, path, tolerance)) {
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
