import type { InputIssue } from '@powergavel/contracts';
import { countOf, fileError } from '../../messages';
import { tidy } from '../../table/numbers';
import type { CostShape } from '../cost-curve';
import { type DraftBid, type DraftBids, draftsOfRows } from '../draft';
import { NEGATIVE_MINIMUM, OUT_OF_SERVICE, Remarks } from '../remarks';
import { generatorMatrices, type MatrixRow } from './matlab-text';
import { MAX_POINTS, MAX_TERMS } from './named-units';

/** Columns of `gen` and of `gencost`, from 0, as MATPOWER's `caseformat` lists them. */
const [STATUS, PMAX, PMIN, RAMP_AGC, RAMP_10, RAMP_30] = [7, 8, 9, 16, 17, 18];
const [MODEL, STARTUP, SHUTDOWN, NCOST, COST] = [0, 1, 2, 3, 4];
const [PIECEWISE, POLYNOMIAL] = [1, 2];

function numbersOf({ cells }: MatrixRow): number[] {
  return cells.map((cell) => Number(cell.replace(/inf$/i, 'Infinity').replace(/(?<=\d)d(?=[-+\d])/i, 'e')));
}

function costOf(row: number[]): CostShape | string {
  const [model, count] = [row[MODEL], row[NCOST]];
  if (model !== PIECEWISE && model !== POLYNOMIAL)
    return 'must begin with 1, for piecewise linear, or 2, for a polynomial';
  const most = model === PIECEWISE ? MAX_POINTS : MAX_TERMS;
  if (!Number.isInteger(count) || count < 1 || count > most)
    return `must have from 1 to ${most} points or terms`;
  const wanted = model === PIECEWISE ? 2 * count : count;
  const values = row.slice(COST, COST + wanted);
  if (values.length < wanted || ![row[STARTUP], row[SHUTDOWN], ...values].every(Number.isFinite))
    return `must have ${COST + wanted} plain numbers`;
  if (model === POLYNOMIAL) return { terms: values.reverse() };
  return {
    points: Array.from({ length: count }, (_, at) => ({ mw: values[2 * at], cost: values[2 * at + 1] })),
  };
}

/** MW an hour, from the rate over the longest span that the row gives. 0 means that none is given. */
function rampOf(gen: number[]): number | undefined {
  const rate = [2 * gen[RAMP_30], 6 * gen[RAMP_10], 60 * gen[RAMP_AGC]].find((hourly) => hourly > 0);
  return rate !== undefined && Number.isFinite(rate) ? tidy(rate) : undefined;
}

function draftsOf(
  row: MatrixRow,
  costRow: MatrixRow,
  unit: string,
  width: number,
  remarks: Remarks,
): DraftBid[] {
  const [gen, gencost] = [numbersOf(row), numbersOf(costRow)];
  const fault = (line: number, issue: InputIssue): DraftBid[] => [{ line, faults: [issue] }];
  if (gen.length !== width || gen.length <= PMIN || gen.some(Number.isNaN))
    return fault(row.line, { field: 'gen', message: `must have ${Math.max(width, PMIN + 1)} plain numbers` });
  if (gen[STATUS] <= 0 || gen[PMAX] <= 0) {
    remarks.add(
      gen[STATUS] <= 0 ? OUT_OF_SERVICE : 'Dispatchable loads and units of no capacity were left out',
      unit,
    );
    return [];
  }
  const cost = costOf(gencost);
  if (typeof cost === 'string') return fault(costRow.line, { field: 'gencost', message: cost });
  const ramp = rampOf(gen);
  remarks.addEach(unit, {
    [NEGATIVE_MINIMUM]: gen[PMIN] < 0,
    'Ramps are from the first that is given of RAMP_30, RAMP_10 and RAMP_AGC': ramp !== undefined,
  });
  const limits = { pMin: Math.max(0, gen[PMIN]), pMax: gen[PMAX], rampUp: ramp, rampDown: ramp };
  return [
    {
      line: row.line,
      cost,
      values: { unit, D: gencost[STARTUP], stopCost: gencost[SHUTDOWN] || undefined, ...limits },
    },
  ];
}

/** The generators of a MATPOWER case, from its `gen` and `gencost`. */
export function matpowerDrafts(text: string): DraftBids {
  const matrices = generatorMatrices(text);
  const [gen = [], gencost, names = []] = ['gen', 'gencost', 'gen_name'].map((name) => matrices.get(name));
  if (gen.length === 0) throw fileError('the MATPOWER case has no generators in a matrix "gen"');
  if (!gencost)
    throw fileError('the MATPOWER case has no matrix "gencost", so its generators have no costs to bid');
  if (gencost.length !== gen.length && gencost.length !== 2 * gen.length)
    throw fileError(
      `"gencost" has ${countOf(gencost.length, 'row')} for ${countOf(gen.length, 'generator')}`,
      gencost[0]?.line,
    );
  const given = names.map(({ cells }) => cells[0].trim());
  const named = new Set(given).size === gen.length && given.length === gen.length;
  const remarks = new Remarks();
  const drafts = draftsOfRows(gen, (row, at) =>
    draftsOf(row, gencost[at], named ? given[at] : `gen-${at + 1}`, gen[0].cells.length, remarks),
  );
  const naming = named ? '' : ' Units are named by their row, from gen-1.';
  return {
    drafts,
    notes: [
      `Read as a MATPOWER case.${naming} Its buses, branches, loads, present outputs and reactive power were left out.`,
      ...remarks.notes,
    ],
  };
}
