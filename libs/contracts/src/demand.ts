import { z } from 'zod';
import { LIMITS } from './limits';
import { amountSchema, boundedList, seriesSchema } from './primitives';

/** A row this close to 1 is accepted, and read as divided by its sum. */
const ROW_SUM_TOLERANCE = 1e-6;

const levelCountSchema = z.int().min(1).max(LIMITS.levels);

/** A chain has one closed class exactly when some level can be reached from every level. */
function hasOneClosedClass(transitions: number[][]): boolean {
  return transitions.some((_, target) => {
    const reaching = new Set([target]);
    for (const to of reaching) transitions.forEach((row, from) => row[to] > 0 && reaching.add(from));
    return reaching.size === transitions.length;
  });
}

function checkChain(chain: { levels: number[]; transitions: number[][] }, context: z.RefinementCtx): void {
  const { levels, transitions } = chain;
  const refuse = (path: PropertyKey[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  levels.forEach((level, index) => {
    if (index > 0 && level <= levels[index - 1])
      refuse(['levels', index], 'must be above the level before it');
  });
  if (transitions.length !== levels.length) {
    refuse(
      ['transitions'],
      `must have a row for each of the ${levels.length} levels, not ${transitions.length}`,
    );
  }
  transitions.forEach((row, index) => {
    const sum = row.reduce((total, probability) => total + probability, 0);
    if (row.length !== levels.length) {
      refuse(
        ['transitions', index],
        `must have an entry for each of the ${levels.length} levels, not ${row.length}`,
      );
    } else if (Math.abs(sum - 1) > ROW_SUM_TOLERANCE) {
      refuse(['transitions', index], `must sum to 1, not ${Number(sum.toPrecision(10))}`);
    }
  });
  if (context.issues.length === 0 && !hasOneClosedClass(transitions)) {
    refuse(['transitions'], 'has two or more closed classes of levels, so demand has no single long run');
  }
}

const markovSchema = z
  .strictObject({
    kind: z.literal('markov'),
    levels: boundedList(z.array(amountSchema).min(1), LIMITS.levels, 'levels'),
    transitions: boundedList(
      z.array(boundedList(z.array(z.number().min(0)), LIMITS.levels, 'levels')),
      LIMITS.levels,
      'levels',
    ),
  })
  .superRefine(checkChain, { when: ({ issues }) => issues.length === 0 });

const seriesFields = {
  series: seriesSchema,
  levelCount: levelCountSchema.default(100),
  rounding: z
    .enum(['up', 'mean'])
    .optional()
    .describe(
      'Whether a level is costed at itself (up, the default) or at the mean of the values that round to it',
    ),
};

const forecastSchema = boundedList(z.array(amountSchema).min(1), LIMITS.dayAheadPeriods, 'periods');

export const demandSchema = z.discriminatedUnion('kind', [
  markovSchema,
  z.strictObject({ kind: z.literal('binomial'), levelCount: levelCountSchema }),
  z.strictObject({ kind: z.literal('history'), ...seriesFields }),
  z.strictObject({ kind: z.literal('fitted'), ...seriesFields }),
  z.strictObject({
    kind: z.literal('profile'),
    series: forecastSchema.describe('MW in each period of a day-ahead round'),
    spinningReserve: forecastSchema.optional().describe('MW to hold spare in each period'),
  }),
]);
export type Demand = z.output<typeof demandSchema>;
export type DemandKind = Demand['kind'];
export const demandKindSchema = z.enum(['markov', 'binomial', 'history', 'fitted', 'profile']);

/** Demand that is known in advance. */
export type ProfileDemand = Extract<Demand, { kind: 'profile' }>;
/** Demand that moves between levels. */
export type LevelDemand = Exclude<Demand, ProfileDemand>;

/** The levels in MW, ascending, and the long-run share of time at each. */
export const demandProfileSchema = z.object({
  levels: z.array(z.number()),
  shares: z.array(z.number()),
  means: z.array(z.number()).optional().describe('Under mean rounding, the MW at which each level is costed'),
});
export type DemandProfile = z.output<typeof demandProfileSchema>;
