import { isUtf8 } from 'node:buffer';
import { fileError } from '../messages';

type UnicodeForm = 'utf-8' | 'utf-16le' | 'utf-16be';

const UTF_8 = new TextDecoder('utf-8', { fatal: true });
const LINE_FEED = 0x0a;

/** The encoding that a byte-order mark states, or that the zero bytes of unmarked UTF-16 show. */
export function markedEncoding(bytes: Uint8Array): UnicodeForm | undefined {
  const [first, second, third, fourth] = bytes.subarray(0, 4);
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  return undefined;
}

function firstLineNotUtf8(bytes: Uint8Array): number {
  let line = 1;
  for (let start = 0; ; line++) {
    const end = bytes.indexOf(LINE_FEED, start);
    if (end < 0 || (end > start && !isUtf8(bytes.subarray(start, end)))) return line;
    start = end + 1;
  }
}

/** Decodes UTF-8 or UTF-16 without its byte-order mark. Bad bytes are refused, never replaced. */
export function decodeUnicode(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? 'utf-8';
  try {
    return (encoding === 'utf-8' ? UTF_8 : new TextDecoder(encoding, { fatal: true })).decode(bytes);
  } catch {
    if (encoding !== 'utf-8') throw fileError('the text is damaged UTF-16; save it again as UTF-8');
    throw fileError('the text is not valid UTF-8; save it again in that encoding', firstLineNotUtf8(bytes));
  }
}
