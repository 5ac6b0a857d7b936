import type { Auction } from '@powergavel/contracts';
import { studySearch } from '@powergavel/mechanism';
import { mapOnEveryCore } from '../every-core';
import { britishLoad, britishThermalBids, fleetAuction, fleetOfSize, germanLoad, rtsLoad } from '../fleets';
import { figure, percent, startTable } from '../markdown';
import { readCase } from '../read-case';

export function measure(auction: Auction): string[] {
  const { cost, attempts, lowerBound } = studySearch(auction);
  const secondBest = attempts.toSorted((a, b) => a - b)[1];
  return [
    figure(cost),
    percent((cost - lowerBound()) / Math.abs(cost)),
    percent((secondBest - cost) / Math.abs(cost), 3),
  ];
}

/** The main plan and its bound on other units, loads and laws of demand. */
export async function run(): Promise<void> {
  const [rts, ca, ferc] = ['rts-73', 'ca-610', 'ferc-978'].map((name) => readCase(name).bids);
  const [british, german] = [await britishLoad(), await germanLoad()];
  const fitted = { kind: 'fitted' } as const;
  const subsidised = fleetOfSize(150, 150).map((bid, k) => (k % 8 === 0 ? { ...bid, c: -bid.c / 10 } : bid));
  const repeated = Array.from({ length: 300 }, (_, k) => ({ ...rts[(k % 10) * 7], unit: `unit-${k}` }));
  const cases: Record<string, Auction> = {
    'ferc-978 units, British half-hours': fleetAuction(ferc, british),
    'ca-610 units, German hours, fitted': fleetAuction(ca, german, fitted),
    'PyPSA-GB thermal units, British half-hours': fleetAuction(await britishThermalBids(), british),
    'rts-73 units, British half-hours': fleetAuction(rts, british),
    'rts-73 units, fitted': fleetAuction(rts, rtsLoad(), fitted),
    '150 units, an eighth with negative c': fleetAuction(subsidised, german),
    '300 units, 30 of each of 10 bids': fleetAuction(repeated, german),
    '30 units': fleetAuction(fleetOfSize(30, 30), rtsLoad()),
  };
  const results = await mapOnEveryCore(import.meta.url, measure, Object.values(cases));
  const row = startTable(['Case', 'Cost a period', 'Gap', 'Second-best attempt above it']);
  Object.keys(cases).forEach((name, k) => row([name, ...results[k]]));
}
