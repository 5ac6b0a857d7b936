const LEGAL_FORM =
  /( (ltd|limited|inc|incorporated|llc|llp|lp|plc|corp|corporation|co|company|gmbh|ag|kg|se|sa|sas|sarl|srl|spa|sl|bv|nv|ab|as|asa|oy|oyj|pty|ltda|and|a\/s|aps|sp ?z ?oo|de cv|sro|kft|zrt|sau|slu|pte|pvt|sdn|bhd|kk|jsc|pjsc))+$|^the |^(ооо|[опз]?ао|тов) | (ооо|[опз]?ао)$|株式会社|合同会社|\([株주]\)|주식회사|(股份)?有限(责任)?公司/g;
/** Letters whose stroke or ligature is no accent to Unicode. */
const PLAIN_LETTERS: Record<string, string> = { ł: 'l', ø: 'o', đ: 'd', æ: 'ae', œ: 'oe', ё: 'е' };

/** The same for names that differ only in case, accents, spacing, punctuation or a legal form such as "Ltd". */
export function firmKey(name: string): string {
  const plain = name
    .normalize('NFKD')
    .toUpperCase()
    .toLowerCase()
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/[łøđæœё]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/(?<!\d)\.|\.(?!\d)|\p{Cf}/gu, '')
    .replaceAll('&', ' and ')
    .replace(/[\s,]+/g, ' ')
    .trim()
    .replace(LEGAL_FORM, '');
  // A mark between digits stays: 1-1 is not 11.
  return plain.replace(/(?<=\d)[\s\p{P}]+(?=\d)/gu, '+').replace(/[\s\p{P}]/gu, '') || name;
}
