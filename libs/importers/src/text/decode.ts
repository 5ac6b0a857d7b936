import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { fileError, optionError, quote } from '../messages';
import { decodeUnicode, markedEncoding } from './unicode';

export interface DecodedText {
  text: string;
  /** The file marks no encoding and is not UTF-8, so it was read as the commonest code page. */
  guessed: boolean;
  /** The code page that the file's own words showed it to be in. */
  recognised?: string;
}

export const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...['macintosh', 'shift_jis', 'gbk', 'big5', 'euc-kr', 'euc-jp', 'koi8-r', 'cp866'],
];
export const GUESSED_CODE_PAGE = CODE_PAGES[0];

const SAMPLE_BYTES = 4_096;
const JAPANESE = /需要|実績|日付|時刻|電力|発電|出力|万kW/;
const RUSSIAN = /[МкГ]Вт|[Нн]агрузка|[Пп]отреблени|Дата|Время|[Мм]ощность/;
const TRADE_WORDS: Record<string, RegExp> = {
  shift_jis: JAPANESE,
  'euc-jp': JAPANESE,
  gbk: /负荷|日期|时间|电力|用电|机组|千瓦|兆瓦/,
  big5: /負載|日期|時間|電力|用電|機組|萬瓩/,
  'euc-kr': /수요|부하|날짜|일시|시간|전력|발전/,
  'windows-1251': RUSSIAN,
  'koi8-r': RUSSIAN,
  cp866: RUSSIAN,
  'windows-1250': /[Zz]użycie|[Oo]bciążeni|[Ww]łaściciel|[Zz]atížení|[Ss]potřeba/,
  'windows-1254': /[Mm]iktarı|Şirket|[Bb]aşlatma|[Bb]aşlangıç/,
  'windows-1253': /[Φφ]ορτίο|Ημερομηνία|Ζήτηση/,
};

/** Characters that have the same byte in the Western and the Central European code page. */
const SHARED_LETTERS = /(?<=[a-z])[äöüßéáíóúâîôëç]{1,2}|[äöüéáíóúâîôç](?=[a-z])/gi;
const SHARED_PUNCTUATION = /(?<=^|[\s\w])[–—‘’“”€°]/g;

/** Whether text read from a guessed code page would be other text in another likely one. */
export function dependsOnCodePage(text: string): boolean {
  return /\P{ASCII}/u.test(text.replace(SHARED_LETTERS, 'a').replace(SHARED_PUNCTUATION, ''));
}

/** Two or more letters together that are not ASCII, or a sign that no Western word has: another script, misread. */
export function looksGarbled(text: string): boolean {
  const rest = text.replace(
    /ç[ãõ]|[öüä]ß|ää|öö|éé|[ÇÉ][ÃÕÉ]|[äéèàñöüåøæ](?=[a-z])|[€£°–—‘’“”«»²³·µ\u00A0]/g,
    'a',
  );
  return /\P{ASCII}{2}|[\uFFFD\u0080-\u00BF‚ƒ„†‡ˆ‰‹•˜™›]/u.test(rest);
}

/** The code pages, with those first that the bytes most resemble. */
export function likelyCodePages(bytes: Uint8Array): string[] {
  const resembled = analyse(bytes.subarray(0, SAMPLE_BYTES)).map(({ name }) =>
    name.toLowerCase().replace('gb18030', 'gbk'),
  );
  return [...new Set([...resembled.filter((name) => CODE_PAGES.includes(name)), ...CODE_PAGES])];
}

/** The one code page in which the top of the file has a word of this trade. By chance no other would give one. */
function recognisedCodePage(bytes: Uint8Array): string | undefined {
  const top = bytes.subarray(0, SAMPLE_BYTES);
  const pages = Object.keys(TRADE_WORDS).filter((page) => TRADE_WORDS[page].test(iconv.decode(top, page)));
  return pages.length === 1 ? pages[0] : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (/^utf-?8$/i.test(encoding)) return decodeUnicode(bytes);
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/i.test(encoding))
    throw optionError('encoding', `${quote(encoding)} is not a known encoding`, CODE_PAGES);
  const text = iconv.decode(bytes, encoding);
  if (text.includes('\uFFFD'))
    throw optionError('encoding', `the file is not valid ${quote(encoding)}`, CODE_PAGES);
  return text;
}

function decodeAny(bytes: Uint8Array, encoding?: string): DecodedText {
  if (markedEncoding(bytes) || (!encoding && isUtf8(bytes)))
    return { text: decodeUnicode(bytes), guessed: false };
  if (encoding) return { text: decodeAs(bytes, encoding), guessed: false };
  const recognised = recognisedCodePage(bytes);
  if (recognised) return { text: decodeAs(bytes, recognised), guessed: false, recognised };
  return { text: iconv.decode(bytes, GUESSED_CODE_PAGE), guessed: true };
}

/** A byte-order mark decides; then the `encoding` option; then UTF-8, where the bytes are that. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const decoded = decodeAny(bytes, encoding);
  const start = decoded.text.slice(0, 1000);
  if (start.replace(/[\P{Cc}\s]/gu, '').length > 5 + start.length / 50)
    throw fileError('the file is neither text nor an xlsx workbook; save it as CSV or xlsx');
  return decoded;
}
