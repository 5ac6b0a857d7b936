// A backup is gzip over a run of sections, each ended by a NUL byte: the header in JSON, then each table in PostgreSQL's
// COPY text format. Neither can hold a NUL. gzip's checksum and length show any damage. See docs/backup.md.
import fs from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';

export const FORMAT = { format: 'powergavel.backup', version: 1 } as const;
export const SECTION_END = Buffer.of(0);
export const CHUNK_BYTES = 256 * 1024;

const MAX_HEADER_BYTES = 16 * 1024 * 1024;

const headerSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  createdAt: z.iso.datetime(),
  /** The key file, or null where it is kept apart. */
  keys: z.unknown(),
  /** The sealing and signing keys that the database has used. */
  keyIds: z.array(z.string()),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});
export type BackupHeader = z.output<typeof headerSchema>;
export type Table = BackupHeader['tables'][number];

const NOT_A_BACKUP = 'the file is not a powergavel backup';
const TRUNCATED = 'the backup is truncated';
const DAMAGED = 'the backup is damaged';

function parseHeader(text: string): BackupHeader {
  const version = /^\{"format":"powergavel\.backup","version":(\d{1,9}),/.exec(text)?.[1];
  if (version === undefined) throw new Error(NOT_A_BACKUP);
  if (Number(version) > FORMAT.version)
    throw new Error(`the backup is in format ${version}, from a newer release; upgrade powergavel`);
  try {
    return headerSchema.parse(JSON.parse(text));
  } catch {
    // The parser's own message could quote the keys.
    throw new Error(DAMAGED);
  }
}

async function* unpack(file: string): AsyncGenerator<Buffer, void> {
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  try {
    // A failure to read the file surfaces in `gunzip` too.
    yield* pipeline(fs.createReadStream(file, { highWaterMark: CHUNK_BYTES }), gunzip, () => undefined);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    const fault = code === 'Z_BUF_ERROR' ? TRUNCATED : DAMAGED;
    throw new Error(message === 'incorrect header check' ? NOT_A_BACKUP : fault, { cause: error });
  }
}

/** Reads a backup's sections in turn, a chunk at a time. */
export class BackupReader {
  private readonly chunks: AsyncGenerator<Buffer, void>;
  private unread: Buffer = Buffer.alloc(0);

  private constructor(file: string) {
    this.chunks = unpack(file);
  }

  static async use<T>(
    file: string,
    work: (reader: BackupReader, header: BackupHeader) => Promise<T>,
  ): Promise<T> {
    const reader = new BackupReader(file);
    try {
      return await work(reader, await reader.header());
    } finally {
      await reader.chunks.return();
    }
  }

  async *section(): AsyncGenerator<Buffer, void> {
    for (;;) {
      if (!(await this.hasMore())) throw new Error(TRUNCATED);
      const chunk = this.unread;
      const end = chunk.indexOf(SECTION_END);
      this.unread = chunk.subarray(end < 0 ? chunk.length : end + 1);
      if (end !== 0) yield end < 0 ? chunk : chunk.subarray(0, end);
      if (end >= 0) return;
    }
  }

  async skipSection(): Promise<void> {
    const section = this.section();
    while (!(await section.next()).done);
  }

  /** Nothing read so far can be trusted until this returns: the checksum comes last. */
  async end(): Promise<void> {
    if (await this.hasMore()) throw new Error(DAMAGED);
  }

  private async hasMore(): Promise<boolean> {
    if (this.unread.length === 0) this.unread = (await this.chunks.next()).value ?? this.unread;
    return this.unread.length > 0;
  }

  private async header(): Promise<BackupHeader> {
    const parts: Buffer[] = [];
    let size = 0;
    for await (const part of this.section()) {
      size += part.length;
      if (size > MAX_HEADER_BYTES || (parts[0] ?? part).toString('latin1', 0, 1) !== '{')
        throw new Error(NOT_A_BACKUP);
      parts.push(part);
    }
    return parseHeader(Buffer.concat(parts).toString());
  }
}

/** Reads a backup to its end, and returns its header only if all of it is sound. */
export function checkBackup(file: string): Promise<BackupHeader> {
  return BackupReader.use(file, async (reader, header) => {
    for (let left = header.tables.length; left > 0; left--) await reader.skipSection();
    await reader.end();
    return header;
  });
}
