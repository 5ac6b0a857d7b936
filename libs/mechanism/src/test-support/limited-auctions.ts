import fc from 'fast-check';
import { type Auction, auctionSchema, type Bid, honouredFields, type Model } from '@powergavel/contracts';
import { smallAuctions, wholeNumber } from './small-auctions';

const sometimes = <T>(values: fc.Arbitrary<T>) => fc.option(values, { nil: undefined, freq: 3 });

const limits = fc.record({
  rises: sometimes(fc.array(wholeNumber(0, 9), { minLength: 1, maxLength: 3 })),
  stepsBeginAtMinimum: fc.boolean(),
  stopCost: sometimes(wholeNumber(0, 100)),
  minUpHours: sometimes(fc.constantFrom(0.7, 1.5, 2, 3)),
  minDownHours: sometimes(fc.constantFrom(0.7, 1.5, 2, 3)),
});

/** Even steps, each dearer by one of the rises. Steps from pMin may begin below c, and below nothing. */
function stepsOf({ c, pMin, pMax }: Bid, rises: number[], fromMinimum: boolean): Bid['steps'] {
  const skipped = fromMinimum ? 0 : 1;
  let price = fromMinimum ? c - 10 : c;
  return rises.map((rise, k) => ({
    above: pMin + ((pMax - pMin) * (k + skipped)) / (rises.length + skipped),
    c: Math.min(60, (price += rise)),
  }));
}

const fallbacks = fc
  .array(fc.record({ c: wholeNumber(-2, 60), pMax: wholeNumber(1, 15) }), { minLength: 1, maxLength: 2 })
  .map((supplies) => supplies.map((supply, k) => ({ name: `import-${k}`, ...supply })));

/** Small auctions with as much as the model honours of steps, stop costs, minimum times, mean rounding and fallbacks. */
export function limitedAuctions(model: Model, units: number): fc.Arbitrary<Auction> {
  const everyLimit = fc.array(limits, { minLength: units, maxLength: units });
  return fc
    .tuple(
      smallAuctions(model, units),
      everyLimit,
      fc.boolean(),
      fc.option(fallbacks, { nil: undefined, freq: 2 }),
    )
    .map(([auction, drawn, atMeans, fallbacks]) => {
      const honoured: string[] = honouredFields({ model, demandKind: auction.demand.kind });
      const bids = auction.bids.map((bid, k) => {
        const { rises, stepsBeginAtMinimum, ...rest } = drawn[k];
        const steps =
          rises && bid.pMin < 0.99 * bid.pMax ? stepsOf(bid, rises, stepsBeginAtMinimum) : undefined;
        const fields = Object.entries({ steps, ...rest }).filter(
          ([name, value]) => value && honoured.includes(name),
        );
        return { ...bid, ...Object.fromEntries(fields) };
      });
      const { demand } = auction;
      return auctionSchema.parse({
        ...auction,
        bids,
        demand: atMeans && 'series' in demand ? { ...demand, rounding: 'mean' } : demand,
        ...(fallbacks && { fallbacks }),
      });
    });
}
