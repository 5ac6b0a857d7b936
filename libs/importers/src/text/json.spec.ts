import { refusal } from '../test-support/files';
import { readJson } from './json';

const TEXT = '{"unit": "Süd: \\"1\\" [🏭]", "list": [{"c": 1}, {"c": 2}]}';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const refusalOf = (text: string | Buffer) => refusal(() => readJson(Buffer.from(text)));

describe('readJson', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16 with one', utf16(`\uFEFF${TEXT}`)],
    ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
    ['UTF-16 without one', utf16(TEXT)],
  ])('reads %s', (_, bytes) => expect(readJson(bytes)).toEqual(JSON.parse(TEXT)));

  test('places a syntax error without quoting the content', async () => {
    const [issue] = await refusalOf('{\n  "c": 41.77x,\n  "D": 9\n}');
    expect(issue).toMatchObject({ line: 2, message: expect.stringContaining('column 13') });
    expect(issue.message).not.toContain('41');
  });

  test('refuses a field that is given twice', async () => {
    expect(await refusalOf('{"bids": [{"c": 1,\n"c": 2}]}')).toEqual([
      { line: 2, field: 'c', message: 'is given twice' },
    ]);
  });

  test('refuses bad bytes, and names their line', async () => {
    const [issue] = await refusalOf(Buffer.from('{\n"unit": "Süd"}', 'latin1'));
    expect(issue).toMatchObject({ line: 2, message: expect.stringContaining('UTF-8') });
  });

  test.each([
    ['nothing', ' ', /empty/],
    ['a comment', '// terms\n{}', /comments/],
    ['a last comma', '[1,]', /comma/],
    ['an endless list', `[${'1,'.repeat(2_000_001)}1]`, /limit of 1,000,000/],
    ['deep nesting', '['.repeat(100_000), /nested past the limit/],
    ['a flood of empty objects', `[${'{},'.repeat(200_000)}{}]`, /past the limit/],
  ])('refuses %s', async (_, text, cause) => expect((await refusalOf(text))[0].message).toMatch(cause));
});
