import type { Mechanism } from '../mechanism';
import { DayAheadClearer } from './clearer';
import { dayAheadSettlement } from './settlement';

export const dayAhead: Mechanism = {
  createClearer: (auction) => new DayAheadClearer(auction),
  ...dayAheadSettlement,
};
