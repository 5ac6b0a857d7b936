import { createHash } from 'node:crypto';

export interface DayAheadSize {
  units: number;
  periods: number;
  /** MW and money are multiplied by these. */
  mw?: number;
  money?: number;
}

/**
 * A seeded auction file in which any field may be used, with figures of one decimal place. Each bid is drawn again
 * until `isValid` accepts the file, since some cannot keep their own limits.
 */
export function randomDayAhead(seed: number, size: DayAheadSize, isValid: (file: object) => boolean): any {
  const { units, periods, mw = 1, money = 1 } = size;
  let draws = 0;
  const next = () =>
    createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32LE() / 0x1_0000_0000;
  const between = (least: number, most: number) => Math.round(10 * (least + next() * (most - least))) / 10;
  const pick = <T>(...options: T[]) => options[Math.floor(next() * options.length)];
  const maybe = (chance: number, fields: object) => (next() < chance ? fields : {});
  const series = (value: () => number) => Array.from({ length: periods }, value);
  const periodHours = pick(1, 1, 0.5, 2);
  const hours = () => between(0.1, Math.min(8, periods)) * periodHours;

  const drawBid = (unit: number) => {
    const floor = pick(0, between(5, 40), between(5, 40));
    const top = floor + (floor > 0 && next() < 0.1 ? 0 : between(10, 70));
    const [pMin, pMax] = [floor * mw, top * mw];
    const output = () => between(floor, top) * mw;
    const ramp = () => (pick(0, ...Array.from({ length: 9 }, () => between(3, 40))) * mw) / periodHours;
    const price = pick(0, between(-15, 0), between(5, 60), between(5, 60), between(5, 60)) * money;
    const D = pick(0, between(0, 600), between(0, 600)) * money * mw;
    const [firstStep, cold] = [pick(pMin, output()), hours()];
    const up = next() < 0.6;
    return {
      ...{
        bidder: `bidder-${unit % Math.max(2, Math.ceil(units / 2))}`,
        unit: `unit-${unit}`,
        c: price,
        D,
        pMin,
        pMax,
      },
      ...maybe(0.5, { b: between(0, 120) * money * mw }),
      ...maybe(0.5, {
        steps: [
          { above: firstStep, c: price + between(-4, 15) * money },
          { above: (firstStep + pMax) / 2, c: price + between(15, 40) * money },
        ],
      }),
      ...maybe(0.4, {
        startCosts: [
          { downHours: cold, D: D + between(0, 300) * money * mw },
          { downHours: cold + hours(), D: D + between(300, 900) * money * mw },
        ],
      }),
      ...maybe(0.3, { stopCost: between(0, 300) * money * mw }),
      ...maybe(0.4, { minUpHours: hours() }),
      ...maybe(0.4, { minDownHours: hours() }),
      ...maybe(0.45, { rampUp: ramp() }),
      ...maybe(0.45, { rampDown: ramp() }),
      ...maybe(0.3, { startLimit: pick(pMin, output()) }),
      ...maybe(0.3, { stopLimit: pick(pMin, output()) }),
      ...maybe(0.3, { available: series(() => pick(pMax, pMax, output(), between(0, top) * mw)) }),
      ...maybe(0.15, { mustProduce: series(() => (next() < 1.5 / periods ? between(0, top) * mw : 0)) }),
      ...maybe(0.08, { mustRun: true }),
      ...maybe(0.25, { givesReserve: false }),
      ...maybe(0.5, { initial: { up, hours: hours(), ...maybe(up ? 0.7 : 0, { output: output() }) } }),
    };
  };

  const load = () => between(8, 45) * units * mw;
  const terms = {
    model: 'day-ahead',
    seed,
    periods,
    periodHours,
    discount: pick(1, 1, 0.9),
    reservePrice: pick(120, 1000) * money,
    demand: {
      kind: 'profile',
      series: series(() => (next() < 0.1 ? 0 : load())),
      ...maybe(0.7, { spinningReserve: series(() => load() / 5) }),
    },
    ...maybe(0.2, {
      fallbacks: [{ name: 'imports', c: between(20, 100) * money, pMax: between(5, 30) * mw }],
    }),
  };
  if (!isValid({ ...terms, bids: [] })) throw new Error('No round of this size is valid');
  const bids = [];
  while (bids.length < units) {
    const bid = drawBid(bids.length);
    if (isValid({ ...terms, bids: [bid] })) bids.push(bid);
  }
  return { ...terms, bids };
}
