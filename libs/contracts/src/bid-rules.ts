import { aboveReserveMessage, type BidValues } from './bid';
import type { Demand } from './demand';
import { fieldPath, type InputIssue } from './input-error';
import { formatCount, LIMITS } from './limits';
import { type Model, MODELS, modelSchema } from './models';
import type { Setting } from './models/model';
import { type Fault, LIMIT_FIELDS, type LimitField } from './operating-limits';

/** As much of a round as its bids are checked against. A round as the API lists it is one. */
export interface BidTerms extends Setting {
  model: Model;
}

export function bidTermsOf(terms: Omit<BidTerms, 'demandKind'> & { demand: Pick<Demand, 'kind'> }): BidTerms {
  const { model, periods, periodHours, reservePrice, demand } = terms;
  return { model, periods, periodHours, reservePrice, demandKind: demand.kind };
}

/** The optional fields of a bid that such a round honours. With no kind of demand, all that its model can. */
export function honouredFields({
  model,
  demandKind,
}: Pick<BidTerms, 'model'> & Partial<BidTerms>): LimitField[] {
  const { limitFields, historyFields } = MODELS[model];
  const hasHistory = demandKind === undefined || demandKind === 'history';
  return hasHistory ? limitFields : limitFields.filter((field) => !historyFields.includes(field));
}

function whyNotHonoured(field: LimitField, { model, demandKind }: BidTerms): string {
  if (MODELS[model].historyFields.includes(field))
    return `needs demand of the kind history, and this round's is ${demandKind}`;
  const others = modelSchema.options.filter((other) => MODELS[other].limitFields.includes(field));
  return `cannot be honoured in a ${model} round, only in a ${others.join(' or ')} round`;
}

function priceFaults({ c, steps = [] }: BidValues, reservePrice: number): Fault[] {
  const paths = [
    ...(c > reservePrice ? [['c']] : []),
    ...steps.flatMap((step, index) => (step.c > reservePrice ? [['steps', index, 'c']] : [])),
  ];
  return paths.map((path) => [path, aboveReserveMessage(reservePrice)]);
}

export function bidFaults(bid: BidValues, terms: BidTerms): Fault[] {
  const honoured = honouredFields(terms);
  const strangers = LIMIT_FIELDS.filter((field) => bid[field] !== undefined && !honoured.includes(field));
  if (strangers.length > 0) return strangers.map((field) => [[field], whyNotHonoured(field, terms)]);
  return [...priceFaults(bid, terms.reservePrice), ...(MODELS[terms.model].bidFaults?.(bid, terms) ?? [])];
}

/** Why a well-formed bid does not fit a round. `place`, such as "bids[3].", goes before each field. */
export function bidIssues(bid: BidValues, terms: BidTerms, place = ''): InputIssue[] {
  return bidFaults(bid, terms).map(([path, message]) => ({ field: place + fieldPath(path), message }));
}

/** The most units that a round takes, and that limit in words. */
export function unitLimitOf({ model, periods }: Pick<BidTerms, 'model' | 'periods'>): {
  most: number;
  words: string;
} {
  const most = MODELS[model].mostUnits(periods);
  const reason =
    most < LIMITS.unitsPerRound
      ? ` of ${formatCount(periods)} periods (${formatCount(LIMITS.dayAheadSize)} for units times periods)`
      : '';
  return { most, words: `${formatCount(most)} units a round${reason}` };
}
