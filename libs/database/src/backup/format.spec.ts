import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from '@powergavel/testing';
import { BackupReader, CHUNK_BYTES, checkBackup, FORMAT } from './format';

const folder = scratchFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

const header = {
  ...FORMAT,
  createdAt: '2030-01-01T00:00:00.000Z',
  keys: { sealing: ['a secret'] },
  keyIds: [],
  migrations: [],
  tables: ['first', 'empty', 'last'].map((name) => ({ name, columns: ['id'] })),
  sequences: [],
};
const text = (tables = ['1\n2\n', '', '3\n'], head = JSON.stringify(header)) =>
  [head, ...tables].map((section) => `${section}\0`).join('');

function saved(bytes: Uint8Array | string) {
  const file = path.join(folder, 'backup');
  fs.writeFileSync(file, bytes);
  return file;
}

test.each([-1, 0, 1])(
  'sections come back whole when one ends %i bytes from the edge of a chunk',
  async (offset) => {
    const long = 'x'.repeat(2 * CHUNK_BYTES - JSON.stringify(header).length - 2 + offset);
    const tables = [long, '', 'é\n'];
    const read = await BackupReader.use(saved(gzipSync(text(tables))), async (reader) => {
      const sections = [];
      while (sections.length < tables.length) {
        const parts = [];
        for await (const part of reader.section()) parts.push(part);
        sections.push(Buffer.concat(parts).toString());
      }
      await reader.end();
      return sections;
    });
    expect(read).toEqual(tables);
  },
);

test('a backup cut at any byte is truncated', async () => {
  const whole = gzipSync(text());
  expect(await checkBackup(saved(whole))).toEqual(header);
  for (let length = 0; length < whole.length; length++)
    await expect(checkBackup(saved(whole.subarray(0, length)))).rejects.toThrow('truncated');
});

test("a backup with any byte after gzip's own header changed is refused", async () => {
  const whole = gzipSync(text());
  for (let at = 10; at < whole.length; at++) {
    const changed = whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
    await expect(checkBackup(saved(changed))).rejects.toThrow(/damaged|truncated|not a powergavel backup/);
  }
});

test.each([
  ['a missing table', gzipSync(text(['1\n', ''])), 'the backup is truncated'],
  ['a table too many', gzipSync(text(['', '', '', ''])), 'the backup is damaged'],
  [
    'a broken header, without quoting it',
    gzipSync(text([], JSON.stringify(header).replace('"a', 'a'))),
    /^the backup is damaged$/,
  ],
  ['a later format', gzipSync(text([], JSON.stringify({ ...header, version: 2 }))), 'newer release'],
  ['plain text', 'unit,c,D\n', 'not a powergavel backup'],
  ['some other gzip file', gzipSync('unit,c,D\n'), 'not a powergavel backup'],
])('it refuses %s', (_, bytes, message) => expect(checkBackup(saved(bytes))).rejects.toThrow(message));
