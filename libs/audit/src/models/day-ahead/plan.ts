import { MW_TOLERANCE, type Outcome, power, type ProfileDemand } from '@powergavel/contracts';
import { Account } from '../../recompute/account';
import { partIn, priceBandsOf } from '../../recompute/price-bands';
import type { Round } from '../../recompute/round';
import { sum } from '../../recompute/sum';
import type { Findings } from '../../verify/findings';
import type { SoundPlan, Takings } from '../model';
import type { UnitRun } from './unit-run';

/** What a period wants of one kind, and what the units give. */
interface Balance {
  wanted: number;
  given: number;
}

/** A schedule whose every unit keeps its limits. */
export class DayAheadPlan implements SoundPlan {
  private readonly balances: Record<'unmetDemand' | 'lackingReserve', Balance[]>;
  /** β^t, as a share of the horizon. */
  private readonly shares: number[];

  /** `runs` holds every unit that is ever up, or that stops at once. */
  constructor(
    private readonly round: Round,
    { series, spinningReserve }: ProfileDemand,
    readonly units: number[],
    private readonly runs: Map<number, UnitRun>,
  ) {
    const all = [...runs.values()];
    this.balances = {
      unmetDemand: series.map((wanted, t) => ({
        wanted,
        given: sum(all.map(({ outputs }) => outputs[t] ?? 0)),
      })),
      lackingReserve: series.map((_, t) => ({
        wanted: spinningReserve?.[t] ?? 0,
        given: sum(all.map(({ reserve }) => reserve[t])),
      })),
    };
    this.shares = series.map((_, t) => power(round.terms.discount, t) / round.horizon);
  }

  instructions(): ReturnType<SoundPlan['instructions']> {
    return this.units.map((unit) => {
      const { outputs } = this.runs.get(unit)!;
      const [up, output] = [outputs.map((mw) => mw !== null), outputs.map((mw) => mw ?? 0)];
      return { startAbove: null, stopAtOrBelow: null, up, output };
    });
  }

  meanPeriod(): ReturnType<SoundPlan['meanPeriod']> {
    const { shares } = this;
    const money = this.account(shares);
    return {
      money,
      operation: this.round.terms.discount === 1 ? money : this.account(shares.map(() => 1 / shares.length)),
    };
  }

  /** The award is firm: whatever was metered, the schedule is what is settled. */
  replay({ loads }: Parameters<SoundPlan['replay']>[0]): Account {
    loads.forEach(({ watch }, t) => watch?.((unit) => this.runs.get(unit)?.outputs[t] ?? 0));
    return this.account(loads.slice(0, this.shares.length).map(({ weight }) => weight));
  }

  uniformTakings({ prices = [] }: Outcome): Takings {
    const { bids, rounding, terms } = this.round;
    const byUnit = new Float64Array(bids.length);
    for (const [unit, { outputs }] of this.runs) {
      byUnit[unit] = terms.periodHours * sum(outputs.map((mw, t) => this.shares[t] * prices[t] * (mw ?? 0)));
    }
    return { byUnit, tolerance: rounding * sum(byUnit.map(Math.abs)) };
  }

  checkOwnFields(outcome: Outcome, findings: Findings): void {
    const { periods, reservePrice } = this.round.terms;
    const isWhole = (['prices', 'unmetDemand', 'lackingReserve'] as const).map((field) =>
      findings.expect(
        outcome[field]?.length === periods,
        'cost',
        field,
        `must have a value for each of the ${periods} periods`,
      ),
    );
    if (isWhole.includes(false)) return;
    for (const field of ['unmetDemand', 'lackingReserve'] as const) {
      this.balances[field].forEach(({ wanted, given }, t) => {
        const [stated, short] = [outcome[field]![t], Math.max(0, wanted - given)];
        if (stated === 0 && short <= MW_TOLERANCE + this.roundingIn(t)) return;
        findings.expectNear('cost', `${field}[${t}]`, stated, short, this.roundingIn(t));
      });
    }
    // That a price is the marginal one takes a solver to show. No money is owed on it.
    outcome.prices!.forEach((price, t) =>
      findings.expect(
        price >= 0 && price <= reservePrice,
        'pricing',
        `prices[${t}]`,
        'must be from 0 to the reserve price',
      ),
    );
  }

  /** MW. Spinning reserve is a difference of outputs, so it bears their rounding too. */
  private roundingIn(period: number): number {
    const [energy, reserve] = [this.balances.unmetDemand[period], this.balances.lackingReserve[period]];
    return this.round.rounding * (Math.max(energy.wanted, energy.given) + reserve.wanted);
  }

  /** Over the first so many periods, each with its weight. */
  private account(weights: number[]): Account {
    const account = new Account(this.round);
    for (const [unit, { outputs, starts, stops }] of this.runs) {
      const weighted = (figure: (mw: number) => number): number =>
        weights.reduce(
          (total, weight, t) => (outputs[t] === null ? total : total + weight * figure(outputs[t]!)),
          0,
        );
      account.periodsUp[unit] = weighted(() => 1);
      priceBandsOf(this.round.bids[unit]).forEach((band, at, { length }) => {
        // An output may pass pMax within the tolerance, and is then costed at the last price.
        const open = at === length - 1 ? { ...band, to: Infinity } : band;
        account.produce(
          unit,
          weighted((mw) => partIn(open, mw)),
          band.price,
        );
      });
      for (const { period, cost } of starts) account.start(unit, weights[period] ?? 0, cost);
      for (const period of stops) account.stop(unit, weights[period] ?? 0);
    }
    for (const balances of Object.values(this.balances)) {
      weights.forEach((weight, t) => {
        const { wanted, given } = balances[t];
        account.buyShortfall(wanted, weight, given);
        if (wanted === 0 || given > wanted + this.roundingIn(t)) return;
        // Solvers meet demand to the last few digits, and what those leave may be bought or not.
        const left = wanted - given <= MW_TOLERANCE ? Math.max(0, wanted - given) : 0;
        account.doubt(left + this.roundingIn(t), weight);
      });
    }
    return account;
  }
}
