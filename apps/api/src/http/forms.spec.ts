import { Readable } from 'node:stream';
import { readForm } from './forms';

const TYPE = 'multipart/form-data; boundary=b';
const part = (name: string, content = 'x') =>
  `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${content}\r\n`;
const read = (...chunks: string[]) =>
  readForm(Readable.from(chunks.map((text) => Buffer.from(text))), TYPE, 1e4);

test('a form is read wherever its chunks break', async () => {
  const { file, terms } = await read(...`${part('terms', '{}')}${part('file', 'a\r\n--c')}--b--\r\n`);
  expect([String(file), String(terms)]).toEqual(['a\r\n--c', '{}']);
});

test.each([
  [part('file'), 'file: is given twice'],
  [part('other'), 'other: is not a known part'],
  ['--b\r\nX: y\r\n\r\nx\r\n', 'limit of 2 parts'],
])('a form of endless parts is refused after its first chunk', async (one, message) => {
  let chunks = 0;
  async function* endless() {
    while (++chunks) yield Buffer.from(one.repeat(100));
  }
  await expect(readForm(endless(), TYPE, 1e4)).rejects.toThrow(message);
  expect(chunks).toBe(1);
});

test.each([
  '',
  'no form',
  part('file'),
  '--b\r\nContent-Dispo',
  '--b\r\nContent-Disposition: form-data\r\n--b--',
])('the broken form %j is refused', (text) => expect(read(text)).rejects.toThrow(/^(body|file): /));

test('a form without a boundary is refused', () =>
  expect(readForm(Readable.from([]), 'multipart/form-data', 0)).rejects.toThrow('not a well-formed'));
