import { LIMITS, type RoundDetail } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { useTerms } from '../../api/queries';
import { StepChart } from '../../charts/step-chart';
import { COLOURS } from '../../charts/theme';
import { DemandDownload } from '../../rounds/demand-download';
import { LoadField } from '../../rounds/new/load-field';
import type { FormPart } from '../../rounds/new/round-form';
import { clockOf } from '../../text/clock';
import { counted, megawatts, sum } from '../../text/format';
import { seriesInWords, seriesText } from '../../text/typed-series';
import { SeriesField } from '../../ui/field';
import { Loaded } from '../../ui/loaded';
import { Section } from '../../ui/page';
import type { DemandView } from '../model-view';
import { discountedMwh, forecastOf, readReserve } from './forecast';

function ForecastFields(part: FormPart): ReactNode {
  const series = part.form.load?.series;
  return (
    <>
      <p className="muted">
        The round has a period for each value of the forecast, up to {LIMITS.dayAheadPeriods}.
      </p>
      <LoadField {...part} label="Choose a forecast" datesTheRound />
      {series && series.length <= LIMITS.dayAheadPeriods && (
        <SeriesField
          {...part.bind('demand.spinningReserve')}
          label="Spinning reserve"
          read={(typed) => readReserve(typed, series)}
          hint="Capacity that the units up must hold spare. Give a share of demand such as 5%, or MW: one value for all periods, or one for each. Leave it empty for none."
        />
      )}
    </>
  );
}

function ForecastSection({ round }: { round: RoundDetail }): ReactNode {
  const clock = clockOf(round);
  return (
    <Loaded query={useTerms(round)}>
      {(terms) => {
        const { series, spinningReserve } = forecastOf(terms);
        const lines = [
          { label: 'Demand', colour: COLOURS.main, values: series },
          ...(spinningReserve
            ? [{ label: 'Spinning reserve', colour: COLOURS.gold, values: spinningReserve }]
            : []),
        ];
        const range = `The forecast runs from ${megawatts(Math.min(...series))} to ${megawatts(Math.max(...series))}.`;
        return (
          <Section
            title="Demand"
            lead={`${range} The award is firm: where demand turns out otherwise, that is the buyer’s affair.`}
            actions={<DemandDownload round={round} />}
          >
            <StepChart description={range} axis="MW" clock={clock} lines={lines} format={megawatts} />
          </Section>
        );
      }}
    </Loaded>
  );
}

export const FORECAST: DemandView = {
  Fields: ForecastFields,
  Shown: ForecastSection,

  read({ load, ...form }, numbers) {
    if (!load || load.series.length > LIMITS.dayAheadPeriods) {
      const fault = load
        ? `has ${counted(load.series.length, 'period')}, past the limit of ${LIMITS.dayAheadPeriods} in a day-ahead round`
        : 'needs a forecast that can be read';
      numbers.refuse('demand', fault);
      return { demand: undefined, periods: 1, periodHours: 1 };
    }
    const { series, periodHours } = load;
    const { values, fault } = readReserve(form['demand.spinningReserve'], series);
    if (fault) numbers.refuse('demand.spinningReserve', fault);
    return {
      periods: series.length,
      periodHours,
      demand: { kind: 'profile', series, spinningReserve: values },
    };
  },

  fill(terms) {
    const { series, spinningReserve } = forecastOf(terms);
    return {
      source: 'file',
      load: { series, periodHours: terms.periodHours },
      'demand.spinningReserve': seriesText(spinningReserve),
    };
  },

  review(terms) {
    const { series, spinningReserve } = forecastOf(terms);
    const text = spinningReserve
      ? `${seriesInWords(spinningReserve)}. Any that lacks is costed at the reserve price.`
      : 'None is asked for.';
    return {
      meanMw: sum(series) / series.length,
      discountedMwh: discountedMwh(series, terms),
      points: [{ title: 'Spinning reserve', text }],
    };
  },
};
