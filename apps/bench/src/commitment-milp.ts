import type { Auction } from '@powergavel/contracts';

const term = (coefficient: number, variable: string): string =>
  `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${variable}`;

/**
 * Unit commitment with hindsight, in CPLEX LP format. For each unit and period, u is 1 when it is up, v when it starts,
 * and p is its output; z is the backstop's. `initiallyUp` holds indexes into the bids.
 */
export function commitmentMilp(
  { bids, periodHours, reservePrice }: Auction,
  series: number[],
  initiallyUp: number[],
): string {
  const costs: string[] = [];
  const rules: string[] = [];
  const binaries: string[] = [];
  series.forEach((mw, t) => {
    bids.forEach(({ c, D, pMin, pMax, b }, i) => {
      const [u, v, p] = ['u', 'v', 'p'].map((name) => `${name}_${i}_${t}`);
      costs.push(term(periodHours * b, u), term(D, v), term(periodHours * c, p));
      rules.push(`${p} ${term(-pMax, u)} <= 0`, `${p} ${term(-pMin, u)} >= 0`);
      rules.push(
        t > 0 ? `${u} - ${v} - u_${i}_${t - 1} <= 0` : `${u} - ${v} <= ${Number(initiallyUp.includes(i))}`,
      );
      binaries.push(u);
    });
    costs.push(term(periodHours * reservePrice, `z_${t}`));
    rules.push(`${bids.map((_, i) => `p_${i}_${t}`).join(' + ')} + z_${t} >= ${mw}`);
  });
  return ['Minimize', ...costs, 'Subject To', ...rules, 'Binary', ...binaries, 'End'].join('\n');
}
