import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { fileError, optionError, quote } from '../messages';
import { decodeUnicode, markedEncoding } from './unicode';

export interface DecodedText {
  text: string;
  /** The file marks no encoding and is not UTF-8, so it was read as the commonest code page. */
  guessed: boolean;
}

export const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...['macintosh', 'shift_jis', 'gbk', 'big5', 'euc-kr'],
];
export const GUESSED_CODE_PAGE = CODE_PAGES[0];

/** Characters that have the same byte in the Western and the Central European code page. */
const SHARED_LETTERS = /(?<=[a-z])[äöüßéáíóúâîôëç]{1,2}|[äöüéáíóúâîôç](?=[a-z])/gi;
const SHARED_PUNCTUATION = /(?<=^|[\s\w])[–—‘’“”€°]/g;

/** Whether text read from a guessed code page would be other text in another likely one. */
export function dependsOnCodePage(text: string): boolean {
  return /\P{ASCII}/u.test(text.replace(SHARED_LETTERS, 'a').replace(SHARED_PUNCTUATION, ''));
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
