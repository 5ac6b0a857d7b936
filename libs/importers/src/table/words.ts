import type { Cell } from './table';

/** A header as lower-case words, whatever parts them: "PMax_(MW)" gives "p", "max", "mw". */
export function wordsOf(header: Cell): string[] {
  return (
    String(header)
      .slice(0, 300)
      .normalize('NFKC')
      .replace(/[kMG]W(h|H(?![a-z]))?/g, (unit) => ` ${unit.toLowerCase()} `)
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\d+|[%\p{Sc}]/gu) ?? []
  );
}
