import { formatCount } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';
import { fleetAuction, fleetOfSize, rtsLoad } from '../fleets';
import { percent, startTable } from '../markdown';
import { withPlatform } from '../platform/setting';

const BIDDERS = 5000;
const PATIENCE_MS = 3_600_000;

/** From the close to the outcome, by the server's own clock. */
async function measure(platform: Platform): Promise<(string | number)[]> {
  const { id, path } = await platform.openRound(fleetAuction(fleetOfSize(BIDDERS, BIDDERS), rtsLoad()));
  const { plan, gap } = await platform.clear(id, PATIENCE_MS);
  const { closedAt, clearedAt } = await platform.operator.get(path);
  const seconds = (Date.parse(clearedAt) - Date.parse(closedAt)) / 1000;
  return [formatCount(BIDDERS), formatCount(plan.length), percent(gap), seconds.toFixed(1)];
}

/** The most bidders that a round takes, each with one unit, through the server. */
export async function run(): Promise<void> {
  const printRow = startTable(['Bidders', 'Winners', 'Gap', 'From close to outcome (s)']);
  printRow(await withPlatform('PostgreSQL', {}, measure));
}
