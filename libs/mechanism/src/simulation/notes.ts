import { type Auction, formatCount, MW_TOLERANCE, type SettlementRequest } from '@powergavel/contracts';
import type { LevelModel } from '../levels/model';
import type { DemandModel } from '../levels/types';
import { KEPT_VALUES } from './summary';

function simulatedNotes(auction: Auction, demand: DemandModel, paths: number): (string | false)[] {
  const wholeCycles = demand.law === 'cycle' && auction.periods % demand.path.length === 0;
  return [
    paths === 1 && 'One path shows no spread: its standard errors of 0 say nothing of the next path.',
    paths > KEPT_VALUES &&
      `With more than ${KEPT_VALUES} paths, the 5%, 50% and 95% points are read from a histogram.`,
    wholeCycles &&
      auction.discount === 1 &&
      'Every path replays the whole history, from a different place, so all paths have the same totals.',
  ];
}

function meteredNotes(
  model: LevelModel,
  auction: Auction,
  { levels }: DemandModel,
  { series, basis, initiallyUp }: SettlementRequest & { kind: 'metered' },
): (string | false)[] {
  const top = levels[levels.length - 1];
  const above = series.filter((mw) => mw > top + MW_TOLERANCE).length;
  return [
    series.length !== auction.periods &&
      `The series has ${formatCount(series.length)} periods and the round has ${formatCount(auction.periods)}. ` +
        (basis === 'expected'
          ? "Costs cover the series, but each bidder's payment covers the whole round."
          : 'Costs and payments cover the series.'),
    above > 0 &&
      `In ${formatCount(above)} of the periods, demand is above the highest level planned for, ${formatCount(top)} MW.`,
    initiallyUp !== undefined &&
      !model.remembersUnitsUp &&
      `The units stated as initially up have no effect in a ${auction.model} round.`,
  ];
}

/** What a reader should know before relying on the figures. Every bidder sees these, so they name none. */
export function notesOn(
  model: LevelModel,
  auction: Auction,
  demand: DemandModel,
  request: SettlementRequest,
): string[] {
  const notes =
    request.kind === 'simulated'
      ? simulatedNotes(auction, demand, request.paths)
      : meteredNotes(model, auction, demand, request);
  return notes.filter((note) => note !== false);
}
