/** The least and the greatest id that begin with these hex digits. */
export function idsStartingWith(digits: string): { gte: string; lte: string } {
  const padded = (filler: string): string =>
    digits.padEnd(32, filler).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return { gte: padded('0'), lte: padded('f') };
}
