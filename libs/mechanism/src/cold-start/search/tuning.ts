/**
 * Every setting of the large search. A change to any of them changes results, and so needs a new engine version.
 * "Slack" is what the best plan costs above its route's estimate. Settings in slacks suit a fleet of any cost or size.
 */

/** Units reply to prices on a grid of this many. It steers the search only: drafts are costed without it. */
export const GRID_PRICES = 64;

/** A slice with less of its level's time than this is rounding, or too rare to price. */
export const LEAST_SLICE_SHARE = 1e-9;

/** The first guess at prices gives cover this share of the merit price. */
export const FIRST_PRICES = { coverShare: 0.15 };

/** An ascent's prices move by about `firstStep` of themselves in its first round, and `lastStep` in its last. */
export interface Pace {
  rounds: number;
  firstStep: number;
  lastStep: number;
}

export const PACES = {
  /** From the first guess. */
  cold: { rounds: 100, firstStep: 0.3, lastStep: 0.003 },
  /** On a new route, where a few prices have far to go. */
  detour: { rounds: 42, firstStep: 0.15, lastStep: 0.005 },
  /** On much the same route. */
  warm: { rounds: 30, firstStep: 0.03, lastStep: 0.003 },
  /** For the main plan's prices, which every counterfactual uses. */
  fine: { rounds: 100, firstStep: 0.05, lastStep: 0.001 },
} satisfies Record<string, Pace>;

export const ASCENT = {
  /** The weight of the latest slope, and of its square, in their means. Prices with far to go need short memories. */
  newestWeight: { slope: 0.3, square: 0.3 },
  /** A price of 0 moves as if it were this share of the typical price. Cover is often free, and must be able to rise. */
  leastEnergyPrice: 0.1,
  leastCoverPrice: 0.5,
  /** The typical price is at least this share of the backstop's, so that prices can leave 0. */
  leastTypicalPrice: 1e-9,
  /** The share of the rounds whose prices are averaged. */
  averagedShare: 0.25,
  /** Shortlists last this many rounds, in which prices, swinging to and fro, drift by about this many steps. */
  roundsOnShortlists: 10,
  driftInSteps: 2.5,
};

export const DETOURS = {
  /** The longest move, as a share of the levels. */
  farthest: 0.12,
  /** The share of detours that put a step in a plateau. They gain less often than those that move one. */
  stepShare: 0.2,
};

export const SURVEY = {
  /** Plateaus that an attempt tries at random. No small detour leads from a route without one to a good one. */
  scattered: 12,
  /** Routes with fewer pairs between them than this, for each level, are within one scan's reach. */
  near: 0.15,
  /** A route is given up once its estimate is above the best by this share. */
  hopeless: 0.001,
  /** The routes kept for scans: the one of lowest estimate is not always the best for whole units. */
  leaders: 4,
  /** With few levels there are few routes, and drawing more finds none that is new. */
  mostDraws: 2000,
};

/** A survey of more than `fromKinds` kinds prices a sample of about `runs`. */
export const SAMPLE = {
  fromKinds: 250,
  runs: 200,
  /** Classes of unit part where a start costs as much as so many periods at full load. */
  startsInPeriods: [0.1, 1, 3, 10],
};

/** How much of the programme over sets a scan keeps. */
export interface Span {
  /** The drafts kept at each pair of the route. */
  width: number;
  /** How many levels a stop trigger may stray from the route. */
  reach: number;
  /** The kinds offered a place in a tier, beyond those that gain by it. */
  spareKinds: number;
}

/** Drafts with the same units of at least `large` MW are a family, whose best counts as `headStart` cheaper. */
export interface Kinship {
  large: number;
  headStart: number;
}

export interface Breadth extends Span {
  /** A draft is dropped if its score is above both this cost and the best on the route by more than `allowance`. */
  target: number;
  allowance: number;
  kinships: Kinship[];
  /** A draft counts as this much dearer if its family, by the first kinship, is none of the first known plan's. */
  strangersHandicap: number;
}

/** For the first scan on a route, those that follow it, and the widest. Wider ones would take too much memory. */
export interface Spans extends Record<'first' | 'following' | 'widest', Span> {
  /** The last scan is made again for as long as it gains, up to this many times in all. */
  mostClosings: number;
  /** The share of a counterfactual's work that goes on a survey. A very short one gains less than it costs. */
  surveyShare: number;
}

const USUAL_SPANS: Spans = {
  first: { width: 30, reach: 2, spareKinds: 24 },
  following: { width: 40, reach: 3, spareKinds: 24 },
  widest: { width: 600, reach: 4, spareKinds: 32 },
  mostClosings: 3,
  surveyShare: 0.2,
};

const THRIFTY_SPANS: Spans = {
  first: { width: 8, reach: 1, spareKinds: 12 },
  following: { width: 8, reach: 1, spareKinds: 12 },
  widest: { width: 100, reach: 2, spareKinds: 16 },
  mostClosings: 1,
  surveyShare: 0,
};

/** With little work for each kind, two or three narrow scans find more than one of the usual. */
export function spansFor(work: number, kinds: number): Spans {
  return work < 2.5e5 * kinds ? THRIFTY_SPANS : USUAL_SPANS;
}

/** The one scan of a counterfactual, where there are too many for more. It narrows to suit the work. */
export function quickSpanFor(work: number, kinds: number): Span {
  const affordable = Math.floor(work / (1e6 + 1000 * kinds));
  return { width: Math.max(3, Math.min(16, affordable)), reach: 0, spareKinds: 14 };
}

/** The drafts kept at a pair so many levels off the route. They halve with each, since the prices fit less well there. */
export function quotaAt({ width }: Span, distance: number): number {
  return Math.max(2, width >> distance);
}

export const TIERS = {
  /** Enough kinds are offered to give this many times the MW that the next level still needs. */
  offeredPerMissingMW: 2,
  /** A list is thinned when it has grown to this many times its quota. */
  overflow: 2,
  /** Added to each quota, so that even a lone draft can branch. */
  leastQuota: 3,
  /** Putting a unit off is a real delay if it is then up this much less of the time. */
  realDelay: 0.08,
};

/** In spacings of the levels and in slacks, the coarsest first. A larger unit can fit worse than prices show. */
export const FAMILIES = {
  varied: {
    kinships: [
      { large: 1, headStart: 0.1 },
      { large: 0.25, headStart: 0.1 },
      { large: 0.06, headStart: 0.1 },
    ],
    strangersHandicap: 0,
  },
  /** A search's last scan keeps the best plan's large units in their order, and looks for gains among the small ones. */
  closing: {
    kinships: [
      { large: 0.6, headStart: 0 },
      { large: 0.06, headStart: 0.1 },
    ],
    strangersHandicap: 1,
  },
  /** Each scan varies its kinships by up to this factor, so that no two overlook the same drafts. */
  variation: 2,
};

export const EXPLORING = {
  /** Slack as a share of cost: the guess before any plan is known, and the least that is worth a search. */
  firstSlack: 0.002,
  leastSlack: 1e-6,
  /** In slacks: `Breadth.allowance`; and how far above the best plan's a route's estimate may be. */
  allowance: 0.1,
  promising: 0.5,
  /** In slacks: a plan is followed until a scan gains less than `settled`, unless it is `farBehind` the best. */
  settled: 0.05,
  farBehind: 0.5,
  /** Past this many pairs between two routes, for each level, prices need the longer steps of a detour. */
  farRoute: 0.25,
  /** The scans among which the last of the work is shared. */
  polishes: 2,
  /** Polishing ends after so many scans that gain nothing, times the effort. */
  patience: 3,
};

/** The shares of a search's work that go on its survey, and of the rest on the routes that the survey ranks lower. */
export const SHARES = { surveyAfresh: 0.5, surveyOn: 0.2, following: 0.4 };

export const STAKES = {
  /** A search's error is a small part of the slack. It gets all its work if the slack is this share of the payment. */
  fullWorkSlack: 0.02,
  leastShare: 0.2,
  /** With less capacity lost than this many levels, the main plan's route mostly stays the best. */
  levelsForNewRoute: 1,
};

/** Counted steps. Each formula follows the loops that it stands for, with weights of about a nanosecond. */
export const WORK = {
  slicing: (slices: number): number => 30_000 + 100 * slices,
  comparingRoutes: (cells: number): number => 10_000 + 5 * cells,
  shortlist: (stages: number, offers: number): number => stages * (6 + offers),
  reply: (stages: number, offers: number): number => 30 + stages * (6 + 2 * offers),
  round: (cells: number, slices: number): number => 4 * cells + 20 * slices,
  prospect: (offers: number, band: number): number => 1000 + 5 * offers + 60 * band,
  choosing: (kinds: number, chosen: number): number => 500 + 10 * kinds + 100 * chosen,
  offer: (drafts: number): number => 50 + 5 * drafts,
  draft: (words: number): number => 40 + words,
  sifting: (drafts: number): number => 100 + 35 * drafts,
  dispatch: (words: number, steps: number, levels: number): number => 40 + 2 * words + 4 * steps + 5 * levels,
  scoring: (kinds: number, drafts: number, words: number): number =>
    1000 + 4 * kinds + drafts * (30 + 3 * words),
  /** What to keep in hand for a search's last scan. */
  closing: (kinds: number): number => Math.min(2e5 * kinds, 3e7 + 2e4 * kinds),
  /** Two ascents and a scan or two. A counterfactual with less than this gets one quick scan. */
  leastFullSearch: (kinds: number): number => 3e7 + 6e4 * kinds,
};

/** The counted steps of whole searches, at an effort of 1, for a fleet of so many units. */
export const BUDGETS = {
  attempts: 4,
  /** Small fleets settle sooner. Beyond some hundreds of units, work grows only as a scan's does. */
  attempt: (units: number): number => Math.max(3e6 * Math.max(30, Math.min(units, 150)), 4.5e5 * units),
  /** Attempts mostly look for the best route. The plan on it is worth so many attempts more. */
  refining: 2,
  counterfactual: (units: number): number =>
    Math.max(7e7, Math.min(3.2e8, 2.2e4 * units * units), 2.5e5 * units),
  /** All the counterfactuals of a pass share at most this. */
  pass: 3e10,
  /** A later pass follows a small change in the main plan, and gets this share. */
  laterShare: 0.4,
  /** A piece should take under a second, so that threads finish together and little is lost with a worker. */
  batch: 4e8,
  mostBiddersInBatch: 100,
};
