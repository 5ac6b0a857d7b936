const LEGAL_FORM =
  /( (ltd|limited|inc|incorporated|llc|llp|lp|plc|corp|corporation|co|company|gmbh|ag|kg|se|sa|sas|sarl|srl|spa|sl|bv|nv|ab|as|asa|oy|oyj|pty|ltda|and))+$|株式会社|\(株\)|有限公司/g;

/** The same for names that differ only in case, accents, spacing, punctuation or a legal form such as "Ltd". */
export function firmKey(name: string): string {
  const plain = name
    .normalize('NFKD')
    .toUpperCase()
    .toLowerCase()
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .replace(/(?<!\d)\.|\.(?!\d)|\p{Cf}/gu, '')
    .replaceAll('&', ' and ')
    .replace(/[\s,]+/g, ' ')
    .trim()
    .replace(LEGAL_FORM, '');
  // A mark between digits stays: 1-1 is not 11.
  return plain.replace(/(?<=\d)[\s\p{P}]+(?=\d)/gu, '+').replace(/[\s\p{P}]/gu, '') || name;
}
