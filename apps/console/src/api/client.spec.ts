import { answerOf } from '@powergavel/client';
import { connect } from './client';

afterEach(() => jest.restoreAllMocks());

test('a request repeated after a lost answer keeps its Idempotency-Key, and a new one does not', async () => {
  const fetch = jest
    .spyOn(globalThis, 'fetch')
    .mockRejectedValueOnce(new TypeError('lost'))
    .mockResolvedValueOnce(new Response('<html>', { status: 503 }))
    .mockImplementation(async () => Response.json({ id: 1 }));
  globalThis.location = new URL('http://127.0.0.1');
  const api = connect('key');
  const create = () => answerOf(api.POST('/v1/rounds', { body: { name: 'Winter' } }));

  await expect(create()).rejects.toThrow('could not be reached');
  await expect(create()).rejects.toThrow('answered 503');
  await create();
  await create();

  const keys = fetch.mock.calls.map(([{ headers }]) => headers.get('Idempotency-Key'));
  expect(keys.map((key) => key === keys[0])).toEqual([true, true, true, false]);
});
