import { ceilingAt } from './limits';
import { shortfalls } from './plan';
import { type Plan, type Problem, UP } from './problem';
import { stepBelow } from './unit-costs';

/**
 * The search keeps every unit that stands by up, and passive ones at their most. This takes back what of that is of no
 * use, from the last in the order of ties: free output that is spilled, and periods up that give nothing.
 */
export function tidied(problem: Problem, plan: Plan): Omit<Plan, 'cost'> {
  const lacking = shortfalls(problem, plan);
  const [pattern, above] = [[...plan.pattern], [...plan.above]];
  for (let index = pattern.length - 1; index >= 0; index--) {
    const unit = problem.units[index];
    if (!unit.standsBy || !pattern[index]) continue;
    const ups = (pattern[index] = pattern[index]!.slice());
    const outputs = (above[index] = above[index].slice());
    ups.forEach((up, t) => {
      if (!up) return;
      const step = stepBelow(unit, outputs[t]);
      if (unit.passive && unit.stepPrices[step] === 0) {
        const cut = Math.min(
          -lacking[2 * t],
          outputs[t] - Math.max(unit.least[t], unit.stepEnds[step - 1] ?? 0),
        );
        if (cut > 0) outputs[t] -= cut;
        if (cut > 0) lacking[2 * t] += cut;
      }
      if (unit.forced[t] === UP || unit.floorCost < 0 || outputs[t] > 1e-10) return;
      const given = [unit.pMin, unit.reserve * ceilingAt(unit, ups, outputs, t)];
      if (given.some((mw, row) => mw > 0 && lacking[2 * t + row] + mw > 0)) return;
      given.forEach((mw, row) => (lacking[2 * t + row] += mw));
      ups[t] = outputs[t] = 0;
    });
  }
  return inTieOrder(problem, { pattern, above });
}

/** Units of one kind could trade schedules at no cost. The first in the order of ties gets that with most output. */
function inTieOrder({ units }: Problem, plan: Omit<Plan, 'cost'>): Omit<Plan, 'cost'> {
  const kinds: number[][] = [];
  units.forEach(({ kind }, unit) => plan.pattern[unit] && (kinds[kind] ??= []).push(unit));
  const [pattern, above] = [[...plan.pattern], [...plan.above]];
  const outputOf = (unit: number): number =>
    plan.above[unit].reduce((sum, q, t) => sum + q + plan.pattern[unit]![t] * units[unit].pMin, 0);
  for (const members of kinds.filter(({ length }) => length > 1)) {
    const ranked = members
      .map((unit) => ({ unit, output: outputOf(unit) }))
      .sort((a, b) => b.output - a.output);
    ranked.forEach(({ unit }, rank) => {
      pattern[members[rank]] = plan.pattern[unit];
      above[members[rank]] = plan.above[unit];
    });
  }
  return { pattern, above };
}
