import { setTimeout as sleep } from 'node:timers/promises';
import { answerOf, type ApiClient, ApiError } from '@powergavel/client';
import type { Outcome, VisibleOutcome } from '@powergavel/contracts';
import { formatPercent, formatQuantity, moneyFormatter } from '../output/format';
import { OUTPUTS } from '../output/models';
import { renderOutcome } from '../output/outcome';
import { type Column, renderTable } from '../output/table';
import { connect, type DeskOptions, findRound, getRound, printJson, type Round } from './connection';

const POLL_MS = 2_000;

/** A robot waits for hours, so a server that is down for a while does not end the wait. */
async function waitForEnd(api: ApiClient, round: Round): Promise<void> {
  for (let { status } = round; status === 'open' || status === 'clearing';) {
    await sleep(POLL_MS);
    try {
      ({ status } = await getRound(api, round.id));
    } catch (error) {
      if (!(error instanceof ApiError && error.isTransient)) throw error;
      console.error(`Still waiting: ${error.message}`);
    }
  }
}

const isWhole = (outcome: VisibleOutcome): outcome is Outcome => outcome.pricing !== undefined;

function renderOwnResult(outcome: VisibleOutcome, { periods }: Round): string {
  const { plan, awards, currency, model } = outcome;
  if (awards.length === 0) return 'You had no bid in this round.';
  const money = (amount: number | string): string => `${moneyFormatter(currency)(amount)} ${currency}`;
  const [{ payment, ownCost, surplus, note }] = awards;
  const columns: Column<(typeof plan)[number]>[] = [
    { title: 'Unit', align: 'left', cell: (row) => row.unit },
    ...OUTPUTS[model].instructionColumns(outcome),
    { title: 'Time up', cell: (row) => formatPercent(row.upShare) },
    { title: 'MWh in\nthe round', cell: (row) => formatQuantity(row.energyPerPeriod * periods) },
  ];
  return [
    plan.length > 0
      ? `${OUTPUTS[model].planTitle}\n${renderTable(columns, plan)}`
      : 'None of your units won.',
    `Payment: ${money(payment)}`,
    `Your cost, as you bid it: ${money(ownCost)}`,
    `Surplus: ${money(surplus)}`,
    note,
  ]
    .filter(Boolean)
    .join('\n');
}

export async function showResult(named: string, options: DeskOptions & { wait?: boolean }): Promise<void> {
  const api = connect(options);
  const round = await findRound(api, named);
  if (options.wait) await waitForEnd(api, round);
  const params = { path: { id: round.id } };
  const outcome = await answerOf(api.GET('/v1/rounds/{id}/outcome', { params }));
  if (options.json) printJson(outcome);
  else if (!isWhole(outcome)) console.log(renderOwnResult(outcome, round));
  else console.log(renderOutcome(outcome, await answerOf(api.GET('/v1/rounds/{id}/terms', { params }))));
}
