import {
  checkInput,
  LIMIT_FIELDS,
  type LimitField,
  type Model,
  type UnitBid,
  unitBidSchema,
} from '@powergavel/contracts';
import { quote } from '../messages';
import { type CostShape, fitCost, type FittedCost, shapeOfBid } from './cost-curve';
import { type BidReadOptions, type DraftBid, keptFields } from './draft';
import { Remarks } from './remarks';

const LIMIT_WORDS: Record<LimitField, string> = {
  steps: 'Steps',
  startCosts: 'Start costs by time down',
  stopCost: 'Shut-down costs',
  minUpHours: 'Minimum up times',
  minDownHours: 'Minimum down times',
  rampUp: 'Ramp limits upward',
  rampDown: 'Ramp limits downward',
  startLimit: 'Limits on output at a start',
  stopLimit: 'Limits on output before a stop',
  available: 'Availabilities by period',
  mustProduce: 'Least outputs by period',
  mustRun: 'Must-run obligations',
  givesReserve: 'Exclusions from spinning reserve',
  initial: 'Initial states',
};

/** What a reader of a format with start-up costs must be told of each model. */
export const START_COST_NOTES: Record<Model, string[]> = {
  'cold-start': [],
  'hot-start': [
    "In a hot-start round D is a standby charge each period, and the file's start-up costs were taken for it.",
  ],
  'day-ahead': [],
};

function roundInWords({ model, demandKind }: BidReadOptions): string {
  if (model === undefined) return 'no model was named';
  return `a ${model} round${demandKind === undefined ? '' : ` on ${demandKind} demand`} cannot honour them`;
}

/** Makes drafts into what one kind of round can take, and keeps account of all that it changes. */
export class RoundFitter {
  private readonly remarks = new Remarks();
  private readonly kept: LimitField[];
  private readonly worst: Partial<Record<'error' | 'share', FittedCost & { unit: string }>> = {};

  constructor(private readonly options: BidReadOptions) {
    this.kept = keptFields(options);
  }

  /** Undefined for a unit that is left out. */
  fit(draft: DraftBid): DraftBid | undefined {
    if (typeof draft.values !== 'object' || draft.values === null || Array.isArray(draft.values))
      return draft;
    const values = Object.fromEntries(
      Object.entries(draft.values).filter(([, value]) => value !== undefined),
    ) as Partial<UnitBid>;
    const unit = String(values.unit ?? '');
    if (draft.variable && !this.kept.includes('available')) {
      this.remarks.add(
        `Renewable and other units whose output follows a series were left out, as ${roundInWords(this.options)}`,
        unit,
      );
      return undefined;
    }
    const refused = this.options.model === undefined ? [] : (draft.own ?? []);
    const dropped = LIMIT_FIELDS.filter(
      (field) => field in values && !this.kept.includes(field) && !refused.includes(field),
    );
    // A malformed limit of our own is named, and not dropped.
    if (
      dropped.some((field) => draft.own?.includes(field)) &&
      !draft.cost &&
      !checkInput(unitBidSchema, values).ok
    )
      return { ...draft, values };
    if (!draft.own?.includes('initial') && !dropped.includes('initial'))
      this.dropImpossibleOutput(values, unit);
    const cost =
      draft.cost ??
      (dropped.includes('steps') && !draft.faults?.length
        ? shapeOfBid({ b: 0, ...values } as UnitBid)
        : undefined);
    for (const field of dropped) this.drop(values, field, unit);
    if (cost) this.price(values, cost, unit);
    return { ...draft, values };
  }

  private drop(values: Partial<UnitBid>, field: LimitField, unit: string): void {
    if (field === 'startCosts' && values.startCosts?.length) {
      values.D = values.startCosts[values.startCosts.length - 1].D;
      this.remarks.add('Of several start-up costs, D is that of the coldest start', unit);
    } else
      this.remarks.add(
        `${LIMIT_WORDS[field]} (${field}) were dropped, as ${roundInWords(this.options)}`,
        unit,
      );
    delete values[field];
  }

  private dropImpossibleOutput(values: Partial<UnitBid>, unit: string): void {
    const { initial, pMin = 0, pMax = 0 } = values;
    if (initial?.output === undefined || (initial.output >= pMin && initial.output <= pMax)) return;
    values.initial = { up: initial.up, hours: initial.hours };
    this.remarks.add("An initial output outside the unit's limits was dropped", unit);
  }

  private price(values: Partial<UnitBid>, shape: CostShape, unit: string): void {
    const { pMin, pMax } = values;
    if (pMin === undefined || pMax === undefined || !(pMax > 0 && pMin >= 0 && pMin <= pMax)) {
      values.c ??= 0;
      return;
    }
    const inSteps = this.kept.includes('steps');
    const fitted = fitCost(shape, pMin, pMax, inSteps);
    const { c, b, steps, averaged, error } = fitted;
    Object.assign(values, { c, b }, steps && { steps });
    const curved = 'terms' in shape;
    const kind = curved ? 'A quadratic or other polynomial cost curve' : 'A cost curve';
    this.remarks.addEach(unit, {
      [`${kind} was made linear: c is the slope between its ends and b the intercept`]:
        !inSteps && !averaged && error > 0,
      [`${kind} whose intercept is negative, or which is one point, has b of 0 and c the average cost at ${inSteps ? 'pMin' : 'full output'}`]:
        averaged,
      [`${kind} was made into steps`]: inSteps && curved && error > 0,
      'A cost curve whose prices fall, or that has more steps than a bid can, was straightened in part':
        inSteps && !curved && error > 0,
    });
    for (const measure of ['error', 'share'] as const)
      if (error > 0 && fitted[measure] > (this.worst[measure]?.[measure] ?? 0))
        this.worst[measure] = { ...fitted, unit };
  }

  get notes(): string[] {
    const { error, share } = this.worst;
    if (!error || !share) return this.remarks.notes;
    const figure = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
    return [
      ...this.remarks.notes,
      `The largest error of a cost curve is ${figure(error.error)} an hour (${quote(error.unit)}), and at most ${figure(100 * share.share)}% of a unit's cost at full output (${quote(share.unit)}).`,
    ];
  }
}
