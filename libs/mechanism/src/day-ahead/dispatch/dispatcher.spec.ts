import { createMarket } from '../../market';
import { Replies } from '../bound/reply';
import { idlePlan } from '../idle-plan';
import { scramble } from '../search/scramble';
import { drawAuction, problemOf, seeds } from '../test-support/auctions';
import { dispatchCost } from '../test-support/brute-force';
import { Dispatcher } from './dispatcher';

test.each(seeds(8))('as the units of round %i change, each dispatch costs what HiGHS finds', async (seed) => {
  const auction = drawAuction(seed, { units: 7, periods: 12 });
  const problem = problemOf(auction);
  const { bids } = createMarket(auction);
  const meter = { work: 0 };
  const [dispatcher, replies] = [new Dispatcher(problem, meter), new Replies(problem, meter)];
  dispatcher.load(idlePlan(problem).pattern, problem.needs);
  for (let change = 0; change < 16; change++) {
    const unit = change % problem.units.length;
    const prices = dispatcher.prices.map((_, row) => (row % 2 ? 0 : Math.abs(scramble(change, row)) % 90));
    dispatcher.set(unit, replies.to(problem.units[unit], prices, Infinity).schedule!.ups);
    // A solve that is cut short, or not begun, must leave a basis that the next can use.
    if (change % 4 === 1) dispatcher.solve(dispatcher.value + 100);
    if (change % 4 !== 3) continue;
    expect(dispatcher.solve()).toBe(true);
    const ups = dispatcher.pattern.map((times) => Array.from(times!, Boolean));
    const cost = await dispatchCost(
      auction,
      problem.units.map(({ bid }) => bids[bid]),
      ups,
    );
    expect(dispatcher.value).toBeCloseTo(cost, 5);
    expect(dispatcher.plan().cost).toBeCloseTo(cost, 5);
  }
});
