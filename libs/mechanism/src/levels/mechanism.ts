import type { Mechanism } from '../mechanism';
import { replayPath } from '../simulation/replay';
import { settle } from '../simulation/settle';
import { createLevelClearer } from './clearer';
import { createLevelMarket } from './market';
import type { LevelModel } from './model';

export function levelMechanism(model: LevelModel): Mechanism {
  return {
    createClearer(auction) {
      const market = createLevelMarket(auction);
      return createLevelClearer(model, auction, market, model.createSolver(market), 'optimal');
    },
    usualPaths: 200,
    settle: (auction, clearing, request) => settle(model, auction, clearing, request),
    replayPath: (auction, plan, path, from) => replayPath(model, auction, plan, path, from),
  };
}
