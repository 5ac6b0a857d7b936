import {
  formatCount,
  InputError,
  LIMITS,
  MODELS,
  type SettlementRequest,
  type Terms,
  unitKey,
  type UnitRef,
} from '@powergavel/contracts';
import { MECHANISMS } from '../models';

const DEFAULT_PERIODS_IN_ALL = 10_000_000;

function checkSize(paths: number, periods: number): void {
  if (paths * periods <= LIMITS.simulatedPeriods) return;
  const message =
    `${formatCount(paths)} paths of ${formatCount(periods)} periods are past the limit of ` +
    `${formatCount(LIMITS.simulatedPeriods)} for paths times periods; ` +
    `ask for at most ${formatCount(Math.floor(LIMITS.simulatedPeriods / periods))}`;
  throw new InputError([{ field: 'paths', message }]);
}

function checkWinners(field: string, units: UnitRef[], plan: UnitRef[]): void {
  const winners = new Set(plan.map(unitKey));
  const issues = units.flatMap((ref, index) =>
    winners.has(unitKey(ref))
      ? []
      : { field: `${field}[${index}]`, message: `${ref.unit} of ${ref.bidder} is not a winning unit` },
  );
  if (issues.length > 0) throw new InputError(issues);
}

/** Refuses a request that is well formed but does not fit this round. */
export function checkSettlementRequest(
  terms: Pick<Terms, 'model' | 'periods'>,
  plan: UnitRef[],
  request: SettlementRequest,
): void {
  const { bases } = MODELS[terms.model];
  if (!bases.includes(request.basis))
    throw new InputError([
      { field: 'basis', message: `must be ${bases.join(' or ')} in a ${terms.model} round` },
    ]);
  MECHANISMS[terms.model].checkRequest?.(terms.periods, request);
  if (request.kind === 'simulated') return checkSize(request.paths, terms.periods);
  const field = (['binding', 'from', 'replaces', 'delivered'] as const).find(
    (name) => request[name] !== undefined && request[name] !== false,
  );
  if (field) throw new InputError([{ field, message: "is for a stretch of a server's round" }]);
  checkWinners('initiallyUp', request.initiallyUp ?? [], plan);
  checkWinners('initialHours', request.initialHours ?? [], plan);
}

/** The simulation that follows every clearing: enough paths to show the spread, and few enough to be quick. */
export function defaultSettlementRequest(
  terms: Pick<Terms, 'model' | 'periods' | 'seed'>,
): SettlementRequest {
  const paths = Math.min(
    MECHANISMS[terms.model].usualPaths,
    Math.floor(DEFAULT_PERIODS_IN_ALL / terms.periods),
  );
  return { kind: 'simulated', basis: 'expected', seed: terms.seed ?? 1, paths };
}
