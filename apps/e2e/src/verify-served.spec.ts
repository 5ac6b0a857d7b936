import { verifyBundle, verifyInclusion } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { usePlatform } from '@powergavel/testing';

const platform = usePlatform();

test.each(['cold-start', 'hot-start'])("a server's %s bundle, receipts and proofs verify", async (model) => {
  const { operator, anonymous } = platform;
  const closesAt = '2099-01-31T12:00:00+02:00';
  const { id, path, receipts } = await platform.openRound({ ...PAPER_AUCTION, model, closesAt });
  const bidder = await platform.bidder('bidder-1');
  const values = { c: 2.5, D: 500, p_min: 2, p_max: 12 };
  const later = [
    await bidder.put(`${path}/bids/unit-1`, values),
    await bidder.put(`${path}/bids/spare`, values),
    await bidder.delete(`${path}/bids/spare`),
  ];
  await platform.clear(id);
  await operator.post(`${path}/settlements`, {
    kind: 'metered',
    basis: 'realised',
    series: [9, 27.5, 48, 3],
  });
  await operator.settlementsOf(id);

  const keys = (await anonymous.get('/v1/public-keys')).items.map(({ publicKey }: any) => publicKey);
  const report = verifyBundle(await operator.get(`${path}/audit`), {
    keys,
    receipts: [receipts[0], ...later],
  });
  expect(report).toMatchObject({
    findings: [],
    contents: { revisions: 7, bids: 4, meteredSettlements: 1, simulatedSettlements: 1 },
    receipts: ['superseded', 'counted', 'withdrawn', 'withdrawn'].map((fate) => ({ fate })),
  });
  const proof = await bidder.get(`${path}/bids/unit-1/proof`);
  expect(verifyInclusion(later[0], proof, keys).findings).toEqual([]);
  expect(verifyInclusion(receipts[0], proof, keys).ok).toBe(false);
});
