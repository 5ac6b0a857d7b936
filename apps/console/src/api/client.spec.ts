import { Api } from './client';

afterEach(() => jest.restoreAllMocks());

test('a request repeated after a lost answer keeps its Idempotency-Key, and a new one does not', async () => {
  const fetch = jest
    .spyOn(globalThis, 'fetch')
    .mockRejectedValueOnce(new TypeError('lost'))
    .mockResolvedValueOnce(new Response('<html>', { status: 503 }))
    .mockImplementation(async () => Response.json({ id: 1 }));
  const api = new Api('key');
  const create = () => api.create('/rounds', { name: 'Winter' });

  await expect(create()).rejects.toThrow('could not be reached');
  await expect(create()).rejects.toThrow('answered 503');
  await create();
  await create();

  const keys = fetch.mock.calls.map(([, { headers }]) => headers['Idempotency-Key']);
  expect(keys.map((key) => key === keys[0])).toEqual([true, true, true, false]);
});
