import { type Bid, type HotBounds, MW_TOLERANCE } from '@powergavel/contracts';
import { sum } from '../../recompute/sum';
import type { Findings } from '../../verify/findings';
import { type Branch, branchesOf } from '../levels/bound-tree';
import type { LevelRound } from '../levels/level-round';
import { ALLOWANCE, type BoundList, strongestOf, weakestOf } from '../levels/proven';
import type { ProvenBounds } from '../model';

type Sharing = HotBounds['sharings'][number];

interface Kind {
  bid: Bid;
  size: number;
  /** For each bidder that has any of its units: the bidder's place in canonical order, and how many. */
  owners: [place: number, units: number][];
}

const leastOutput = ({ c, pMin, pMax }: Bid): number => (c < 0 ? pMax : pMin);
const costsOf = (bid: Bid): string => [bid.c, bid.b, bid.D, leastOutput(bid), bid.pMax].join();

function kindsFit({ bids }: LevelRound, kinds: number[][], findings: Findings): boolean {
  const listed = kinds.flat().sort((a, b) => a - b);
  const isEachOnce = listed.length === bids.length && listed.every((unit, at) => unit === at);
  const areAlike = (units: number[]): boolean => new Set(units.map((unit) => costsOf(bids[unit]))).size === 1;
  return (
    findings.expect(isEachOnce, 'bound', 'kinds', 'must hold every unit once') &&
    findings.expect(kinds.every(areAlike), 'bound', 'kinds', 'must each hold units that cost the same to run')
  );
}

function sharingFits(
  { loads }: LevelRound,
  kindCount: number,
  { weights, trees }: Sharing,
  findings: Findings,
): boolean {
  const isWhole = (tree: Sharing['trees'][number]): boolean =>
    branchesOf(tree) !== null && tree.every((node) => typeof node === 'number' || node[0] < kindCount);
  const weightsFit =
    weights.length === kindCount && weights.every(({ length }) => length === 0 || length === loads.length);
  return (
    findings.expect(
      weightsFit,
      'bound',
      'weights',
      'must have a row for each kind, with a weight for each level or none',
    ) &&
    findings.expect(
      trees.length === loads.length && trees.every(isWhole),
      'bound',
      'trees',
      'must have a whole tree for each level',
    )
  );
}

function kindsOf({ bids, unitsOf }: LevelRound, kinds: number[][]): Kind[] {
  const places = new Map([...unitsOf.keys()].map((bidder, place) => [bidder, place]));
  return kinds.map((units) => {
    const owners = new Map<number, number>();
    for (const place of units.flatMap((unit) => places.get(bids[unit].bidder) ?? [])) {
      owners.set(place, (owners.get(place) ?? 0) + 1);
    }
    return { bid: bids[units[0]], size: units.length, owners: [...owners] };
  });
}

/** The least that a level costs in one branch: its load's worth at the branch's price, less what units can profit. */
function boundsInBranch(
  round: LevelRound,
  kinds: Kind[],
  charges: number[],
  load: number,
  branch: Branch,
): BoundList {
  const { periodHours, reservePrice } = round.terms;
  const price = Math.min(branch.value, periodHours * reservePrice);
  const [least, most] = [kinds.map(() => 0), kinds.map(({ size }) => size)];
  for (const {
    fork: [kind, units],
    isFirstHalf,
  } of branch.turns) {
    if (isFirstHalf) least[kind] = Math.max(least[kind], units);
    else most[kind] = Math.min(most[kind], units - 1);
  }
  const changes = new Array<number>(round.unitsOf.size + 1).fill(0);
  let bound = price * (load - MW_TOLERANCE);
  let size = Math.abs(bound);
  kinds.forEach(({ bid, size: all, owners }, kind) => {
    const netAt = (mw: number): number =>
      periodHours * (bid.b + bid.c * mw) + charges[kind] - price * Math.min(mw, load);
    const net = Math.min(
      netAt(leastOutput(bid)),
      netAt(Math.max(leastOutput(bid), Math.min(bid.pMax, load))),
    );
    const costWith = (units: number): number => {
      const upTo = Math.min(units, most[kind]);
      // Where the branch asks for more units than there are, it holds no plan.
      return upTo < least[kind] ? Infinity : net * (net < 0 ? upTo : least[kind]);
    };
    const cost = costWith(all);
    bound += cost;
    if (cost === Infinity) return;
    size += Math.abs(cost);
    for (const [place, units] of owners) changes[place] += costWith(all - units) - cost;
  });
  return changes.map((change) => bound + change - ALLOWANCE * size);
}

function boundsOfSharing(round: LevelRound, kinds: Kind[], { weights, trees }: Sharing): BoundList {
  const { shares } = round.law;
  const means = weights.map((row) => sum(row.map((weight, level) => shares[level] * weight)));
  const totals = new Array<number>(round.unitsOf.size + 1).fill(0);
  round.loads.forEach((load, level) => {
    if (shares[level] === 0) return;
    const charges = kinds.map(
      ({ bid }, kind) => bid.D * (means[kind] > 0 ? weights[kind][level] / means[kind] : 1),
    );
    const branches = branchesOf(trees[level])!;
    const bounds = weakestOf(branches.map((branch) => boundsInBranch(round, kinds, charges, load, branch)));
    bounds.forEach((bound, place) => (totals[place] += shares[level] * bound));
  });
  return totals;
}

/**
 * Share each standby charge out among the levels, and let a level pay its share only where it runs the unit. No plan
 * costs less than the levels then do, each by itself. docs/lower-bound.md gives the reasoning.
 */
export function proveBounds(round: LevelRound, bounds: HotBounds, findings: Findings): ProvenBounds | null {
  const { sharings } = bounds;
  const isSound =
    kindsFit(round, bounds.kinds, findings) &&
    findings.expect(sharings.length > 0, 'bound', 'sharings', 'is empty') &&
    sharings.every((sharing, at) =>
      sharingFits(round, bounds.kinds.length, sharing, findings.at(`sharings[${at}]`)),
    );
  if (!isSound) return null;
  const kinds = kindsOf(round, bounds.kinds);
  return strongestOf(
    round,
    sharings.map((sharing) => boundsOfSharing(round, kinds, sharing)),
  );
}
