import http from 'node:http';
import { verifyBundle } from '@powergavel/audit';
import { type Client, eventually, type Platform } from '@powergavel/testing';
import { expectProblem, TERMS, VALUES } from './common';

/** Sends the start of a large body, and never the rest. */
function stalledUpload({ url, key }: Client, path: string) {
  const headers = { Authorization: `Bearer ${key}`, 'Content-Length': 20e6 };
  const upload = { status: 0, request: http.request(url + path, { method: 'POST', headers, agent: false }) };
  upload.request
    .on('response', ({ statusCode }) => (upload.status = statusCode))
    .on('error', () => undefined);
  upload.request.write(Buffer.alloc(80_000, 'a'));
  return upload;
}

const manyBids = (count: number, c = 3) => ({
  bids: Array.from({ length: count }, (_, index) => ({ unit: `unit-${index}`, ...VALUES, c })),
});

export function describeTraffic(platform: Platform) {
  const { operator } = platform;

  test("an account's line of large requests is bounded, holds up nobody else, and is freed when it hangs up", async () => {
    const { path } = await platform.openRound(TERMS);
    const [hog, rival] = [await platform.bidder('hog'), await platform.bidder('north')];
    const uploads = Array.from({ length: 34 }, () => stalledUpload(hog, '/v1/imports/demand'));
    await eventually('two refusals', () => uploads.filter(({ status }) => status === 429).length === 2);
    await hog.put(`${path}/bids/u`, VALUES);
    await rival.post(`${path}/bids`, 'unit,c,D,pMin,pMax\nu,1,1,1,2\n');
    const preview = (client: Client) => client.send('POST', '/v1/imports/demand', 'load\n5\n6\n');
    expect((await preview(rival)).body.series).toEqual([5, 6]);
    expectProblem(await preview(hog), 429);
    uploads.forEach(({ request }) => request.destroy());
    await eventually('the line to be free', async () => (await preview(hog)).status === 200);
  });

  test('a large round is bid in, closed and read through threads, as a small one is', async () => {
    const { id, path } = await platform.openRound({ ...TERMS, maxUnitsPerBidder: 5000 });
    const bidder = await platform.bidder('hog');
    const send = () => bidder.send('POST', `${path}/bids`, manyBids(2100), { 'Idempotency-Key': 'large' });
    const [first, again] = [await send(), await send()];
    expect(first).toMatchObject({ status: 201, body: again.body });
    expect(again.headers.get('idempotent-replayed')).toBe('true');
    expectProblem(await bidder.send('POST', `${path}/bids`, manyBids(2100, 1e6)), 400, 'bids[2099].c');
    expect(await bidder.all(`${path}/bids`)).toHaveLength(2100);
    expectProblem(await operator.send('GET', `${path}/bids`), 403);

    await platform.clear(id);
    const bundle = await operator.send('GET', `${path}/audit`, undefined, { 'X-Request-Id': 'far' });
    expect(bundle.headers.get('x-request-id')).toBe('far');
    expect(bundle.headers.get('cache-control')).toBe('no-store');
    expect(verifyBundle(bundle.body).findings).toEqual([]);
    expect((await operator.send('HEAD', `${path}/audit`)).status).toBe(200);
  });

  test('many bids that race single ones for the same units each get a revision of their own', async () => {
    const { path } = await platform.openRound(TERMS);
    const bidder = await platform.bidder('north');
    const put = async () => {
      for (let c = 10; c < 15; c++) await bidder.put(`${path}/bids/unit-199`, { ...VALUES, c });
    };
    await Promise.all([bidder.post(`${path}/bids`, manyBids(200)), put()]);
    const revisions = await bidder.all(`${path}/revisions?unit=unit-199`);
    expect(revisions.map(({ revision }) => revision)).toEqual([1, 2, 3, 4, 5, 6]);
    expect((await bidder.get(path)).bidCount).toBe(200);
  });

  test('headers past the limit get a problem document', async () => {
    const answer = await operator.send('GET', '/v1/me', undefined, { 'X-Long': 'x'.repeat(20_000) });
    expectProblem(answer, 431);
    expect(answer.body.detail).toContain('16 kB');
  });
}
