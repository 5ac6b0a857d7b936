import { PassThrough } from 'node:stream';
import { discard } from './discard';

test('refused bodies are read to their ends by turns, a chunk at a time, and one that is gone loses its turn', async () => {
  const read: string[] = [];
  const [a, b, gone] = ['a', 'b', 'gone'].map((name) => {
    const body = new PassThrough({ objectMode: true });
    for (let chunk = 0; chunk < 3; chunk++) body.write(name);
    discard(body.end());
    return body.on('data', (chunk) => read.push(chunk));
  });
  gone.once('data', () => gone.destroy());
  await Promise.all([a, b].map((body) => new Promise((resolve) => body.on('end', resolve))));
  expect(read).toEqual(['a', 'b', 'gone', 'a', 'b', 'a', 'b']);
});
