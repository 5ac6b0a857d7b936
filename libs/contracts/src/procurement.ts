// What turns a round on the server into a contract. None of it changes a clearing.
import { z } from 'zod';
import { LIMITS } from './limits';
import { MODELS, type Model } from './models';
import { Money } from './money';
import type { Fault } from './operating-limits';
import { boundedList, nameSchema, timeSchema } from './primitives';
import { type Basis, basisSchema } from './settlement';

const DESCRIPTION_LENGTH = 20_000;
const BUDGET_FORM = 'must be an amount written as text, such as "2500000.00"';

export const procurementFields = {
  description: z
    .string()
    .max(DESCRIPTION_LENGTH)
    .refine((text) => !/(?![\t\n\r])[\p{Cc}\p{Cs}]/u.test(text), 'must not hold control characters')
    .optional()
    .describe("The tender's text"),
  opensAt: timeSchema.optional().describe('Bids are refused before it'),
  basis: basisSchema.optional().describe('How binding settlements pay; expected unless given'),
  budget: z
    .string(BUDGET_FORM)
    .regex(/^\d{1,40}(\.\d{1,20})?$/, BUDGET_FORM)
    .optional()
    .describe('The most that the awards may come to. Past it the round is void'),
};

export function* procurementFaults(terms: {
  model: Model;
  basis?: Basis;
  opensAt?: string;
  closesAt?: string | null;
}): Generator<Fault> {
  const { model, basis, opensAt, closesAt } = terms;
  const { bases } = MODELS[model];
  if (basis && !bases.includes(basis)) yield [['basis'], `must be ${bases.join(' or ')} in a ${model} round`];
  if (opensAt && closesAt && Date.parse(opensAt) >= Date.parse(closesAt))
    yield [['opensAt'], 'must be before closesAt'];
}

export function isOverBudget(awards: { payment: string }[], budget: string | undefined): boolean {
  return budget !== undefined && Money.sum(0, ...awards.map(({ payment }) => payment)).greaterThan(budget);
}

export const admittedSchema = z.strictObject({
  name: nameSchema,
  maxMW: z
    .number()
    .positive()
    .max(LIMITS.magnitude * LIMITS.unitsPerRound)
    .optional()
    .describe('The most pMax that it may offer, over all its units'),
});
export type Admitted = z.output<typeof admittedSchema>;

export const admissionsSchema = boundedList(z.array(admittedSchema), LIMITS.unitsPerRound, 'bidders');
