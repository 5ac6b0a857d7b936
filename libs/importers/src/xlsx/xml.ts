import { Parser } from 'saxen';
import { fileError } from '../messages';
import { markedEncoding } from '../text/unicode';
import { damagedWorkbook } from './archive';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  /** `text` is what stands directly before the closing tag, still escaped. */
  close?(name: string, text: string): void;
}

const CHUNK_BYTES = 65_536;
/** Far more than a spreadsheet allows in one cell. */
const MAX_CHUNKS_IN_ELEMENT = 8;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Undoes XML's escapes, and the _x000D_ with which a workbook writes what XML cannot. */
export function unescapeXml(text: string): string {
  return text
    .replace(/&(amp|lt|gt|quot|apos);|&#(x[\da-fA-F]{1,5}|\d{1,6});/g, (_, name?: string, code?: string) =>
      name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
    )
    .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Visits a part's elements, pausing after each chunk so that the caller can take what it has gathered. */
export function* visitInChunks(part: Buffer, visitor: XmlVisitor): Generator<void> {
  const decoder = new TextDecoder(markedEncoding(part) ?? 'utf-8', { fatal: true });
  const parser = new Parser();
  let text = '';
  let chunksInElement = 0;
  parser.on('openTag', (name, attributes) => {
    text = '';
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closeTag', (name) => {
    chunksInElement = 0;
    visitor.close?.(localName(name), text);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more.replaceAll('&', '&amp;')));
  parser.on('error', () => {
    throw damagedWorkbook();
  });
  for (let start = 0; start < part.length; start += CHUNK_BYTES) {
    if (++chunksInElement > MAX_CHUNKS_IN_ELEMENT)
      throw fileError('a cell of the workbook is past the limit of its size');
    parser.write(decodeChunk(decoder, part.subarray(start, start + CHUNK_BYTES)));
    yield;
  }
  parser.end();
}

function decodeChunk(decoder: InstanceType<typeof TextDecoder>, chunk: Buffer): string {
  try {
    return decoder.decode(chunk, { stream: true });
  } catch {
    throw damagedWorkbook();
  }
}

export function visitXml(part: Buffer | undefined, visitor: XmlVisitor): void {
  if (part) Array.from(visitInChunks(part, visitor));
}

/** Gathers the runs of a rich text, without its phonetic guide. */
export class RichText {
  private text = '';
  private phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.phonetic = false;
    else if (name === 't' && !this.phonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescapeXml(text).trim();
  }
}
