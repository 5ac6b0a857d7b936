import { exp, log, type NewRound } from '@powergavel/contracts';
import { MODEL_VIEWS } from '../../models';
import { BASES } from '../../settlements/bases';
import { clockOf } from '../../text/clock';
import { counted, hours, megawattHours, megawatts, money, percent, rounded } from '../../text/format';
import { timeWithZone } from '../../text/time';
import { typedText, understood } from '../../text/typed';
import { HOURS_A_YEAR, lengthInWords, periodsWorth } from '../horizon';
import type { ReviewPoint } from './round-form';

/** Money that loses more than this in a year is more likely a slip than a view on interest. */
const STEEPEST_LIKELY_DISCOUNT = 0.5;

function discountPoint(round: NewRound): ReviewPoint {
  const { discount, periodHours, periods } = round;
  const title = 'Discount';
  if (discount === 1) return { title, text: 'None: every period’s money counts alike.' };
  const periodsAYear = HOURS_A_YEAR / periodHours;
  const yearly = exp(log(discount) * periodsAYear);
  const text =
    `At ${understood(discount)} a period, money a year away counts for ${yearly < 1e-12 ? 'next to nothing' : `${percent(yearly)} of today’s`}. ` +
    `The ${counted(periods, 'period')} are paid as if they were ${rounded(periodsWorth(round))}: ${percent(periodsWorth(round) / periods)} of their full cost.`;
  if (yearly >= STEEPEST_LIKELY_DISCOUNT) return { title, text };
  const perPeriod = Number(exp(log(discount) / periodsAYear).toPrecision(12));
  return {
    title: 'The discount is for each period, not for a year',
    text,
    isWarning: true,
    remedy: { label: `I meant ${understood(discount)} a year`, change: { discount: typedText(perPeriod) } },
  };
}

function supplyPoint({ reservePrice, currency, fallbacks = [] }: NewRound): ReviewPoint {
  const backstop = `the reserve price of ${understood(reservePrice)} ${currency}/MWh`;
  const named = fallbacks.map(
    ({ name, c, pMax }) => `${name} (${understood(pMax)} MW at ${understood(c)} ${currency}/MWh)`,
  );
  return {
    title: 'A bidder that you cannot do without',
    text:
      named.length > 0
        ? `Its price is set by your fallbacks: ${named.join(', ')}. Beyond them it is ${backstop}.`
        : `It is paid up to ${backstop} for the energy that only it can supply, whatever it bids. A fallback would cap that.`,
  };
}

function biddingPoints({
  budget,
  currency,
  bidders,
  opensAt,
  closesAt,
  basis = 'expected',
  description,
}: NewRound): ReviewPoint[] {
  const admitted = bidders?.map(({ name, maxMW }) =>
    maxMW ? `${name} (up to ${understood(maxMW)} MW)` : name,
  );
  return [
    {
      title: 'Budget',
      text: budget
        ? `${understood(Number(budget))} ${currency}. If the awards come to more, the round is void and nobody owes anything.`
        : 'None: you owe the awards, whatever they come to.',
    },
    {
      title: 'Who may bid',
      text: admitted ? `Only ${admitted.join(', ')}.` : 'Every bidder on this server.',
    },
    {
      title: 'Bidding',
      text: `From ${opensAt ? timeWithZone(opensAt) : 'now'} until ${closesAt ? timeWithZone(closesAt) : 'you close the round'}.`,
    },
    {
      title: 'Settlement',
      text: `On the ${basis} basis. ${BASES.find(({ value }) => value === basis)?.hint}`,
    },
    ...(description ? [{ title: 'Description', text: description }] : []),
  ];
}

/** What the terms come to, in plain words. */
export function reviewPoints(round: NewRound): ReviewPoint[] {
  const { periods, periodHours, reservePrice, currency } = round;
  const clock = clockOf(round);
  const view = MODEL_VIEWS[round.model];
  const { meanMw, discountedMwh, points } = view.demand.review(round);
  return [
    { title: 'Model', text: `${view.name}. ${view.hint}` },
    {
      title: 'Length',
      text: `${lengthInWords(periods * periodHours)}, in ${counted(periods, 'period')} of ${hours(periodHours)}${clock.isDated ? `: ${clock.span(0, periods)}` : ', with no dates'}.`,
    },
    {
      title: 'Energy',
      text: `About ${megawattHours(Math.round(meanMw * periods * periodHours))}, at ${megawatts(meanMw)} on average. All of it at the reserve price would cost about ${money(Number((discountedMwh * reservePrice).toPrecision(3)), currency)}.`,
    },
    ...points,
    discountPoint(round),
    supplyPoint(round),
    ...biddingPoints(round),
  ];
}
