import { crc32 } from 'node:zlib';
import { InputError, LIMITS } from '@powergavel/contracts';
import yauzl from 'yauzl';
import { fileError, megabytes } from '../messages';

/** Room for a million rows of a time and a load, as Excel writes them. */
const MAX_UNPACKED = 5 * LIMITS.uploadBytes;
/** Real sheets pack about tenfold. */
const MAX_RATIO = 100;
const MAX_ENTRIES = 2_000;
const WORKBOOK_PART = /\.(xml|rels)$/i;

export function damagedWorkbook(): InputError {
  return fileError('the xlsx workbook is damaged or cut short; save it again');
}

function checkUnpackedSize(entries: yauzl.Entry[], packed: number): void {
  const size = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (size > MAX_UNPACKED)
    throw fileError(
      `the workbook unpacks past the limit of ${megabytes(MAX_UNPACKED)}; save the sheet as CSV`,
    );
  if (size > LIMITS.uploadBytes && size > MAX_RATIO * packed)
    throw fileError(
      `the workbook unpacks past the limit of ${MAX_RATIO} times its size; save the sheet as CSV`,
    );
}

/** The zip reader stops a part that runs past the size it declared, so the checked sizes bound the memory. */
async function unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<Buffer> {
  const part = Buffer.allocUnsafe(entry.uncompressedSize);
  let filled = 0;
  for await (const chunk of await zip.openReadStreamPromise(entry)) filled += chunk.copy(part, filled);
  if (crc32(part) !== entry.crc32) throw damagedWorkbook();
  return part;
}

/** The XML parts of an xlsx file, by their paths in lower case. */
export async function unpackParts(bytes: Uint8Array): Promise<Map<string, Buffer>> {
  try {
    const zip = await yauzl.fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    if (zip.entryCount > MAX_ENTRIES)
      throw fileError(`the workbook is past the limit of ${MAX_ENTRIES} parts`);
    const entries: yauzl.Entry[] = [];
    for await (const entry of zip.eachEntry()) if (WORKBOOK_PART.test(entry.fileName)) entries.push(entry);
    checkUnpackedSize(entries, bytes.length);
    const parts = new Map<string, Buffer>();
    for (const entry of entries) parts.set(entry.fileName.toLowerCase(), await unpack(zip, entry));
    return parts;
  } catch (error) {
    throw error instanceof InputError ? error : damagedWorkbook();
  }
}
