import { freshBytes } from './random';

test('no bytes are handed out twice or cut short, across many blocks', () => {
  const drawn = Array.from({ length: 5000 }, (_, draw) => freshBytes(draw % 2 ? 12 : 32));
  expect(drawn.every((bytes, draw) => bytes.length === (draw % 2 ? 12 : 32))).toBe(true);
  expect(new Set(drawn.map((bytes) => bytes.toString('hex', 0, 12))).size).toBe(drawn.length);
});
