import type { NewRound } from '@powergavel/contracts';
import { meanOf } from '../../charts/levels';
import { periodsWorth } from '../../rounds/horizon';
import type { ReviewPoint } from '../../rounds/new/round-form';
import { counted, sum } from '../../text/format';
import { typedText } from '../../text/typed';
import type { DemandView } from '../model-view';
import { EXAMPLE_DEMAND, profileOfChain } from './chains';
import { LevelDemandFields } from './demand-fields';
import { LevelDemandSection } from './demand-section';

function lengthPoints(series: number[], { periods, periodHours }: NewRound): ReviewPoint[] {
  const lengths = `The round has ${counted(periods, 'period')} and the load file ${counted(series.length, 'period')}.`;
  if (periods > series.length) {
    return [{ title: 'The load file', text: `${lengths} The load is taken to repeat.` }];
  }
  if (periods === series.length) return [];
  return [
    {
      title: 'Fewer periods do not pick the first part of the file',
      text: `${lengths} The plan and the payments rest on the whole file, with all of its seasons, scaled to the round’s length.`,
      isWarning: true,
      remedy: {
        label: `Use only its first ${counted(periods, 'period')}`,
        change: { load: { series: series.slice(0, periods), periodHours } },
      },
    },
  ];
}

export const LEVEL_DEMAND: DemandView = {
  Fields: LevelDemandFields,
  Shown: LevelDemandSection,

  read(form, numbers) {
    const periods = numbers.read('periods', form.periods);
    if (form.source === 'file' && form.load) {
      const { series, periodHours } = form.load;
      const levelCount = numbers.read('demand.levelCount', form['demand.levelCount']);
      return {
        periods,
        periodHours,
        demand: { kind: form.seriesUse, series, levelCount, rounding: form.rounding },
      };
    }
    if (form.source === 'file') numbers.refuse('demand', 'needs a load file that can be read');
    return {
      periods,
      periodHours: numbers.read('periodHours', form.periodHours),
      demand: form.source === 'chain' ? form.chain : EXAMPLE_DEMAND,
    };
  },

  fill({ demand, periodHours }) {
    if (!('series' in demand)) return { source: 'chain', chain: demand };
    const load = { series: demand.series, periodHours };
    if (!('levelCount' in demand)) return { source: 'file', load };
    const { kind, levelCount, rounding = 'up' } = demand;
    return { source: 'file', load, seriesUse: kind, rounding, 'demand.levelCount': typedText(levelCount) };
  },

  review(terms) {
    const { demand, periodHours } = terms;
    const meanMw =
      'series' in demand ? sum(demand.series) / demand.series.length : meanOf(profileOfChain(demand));
    return {
      meanMw,
      discountedMwh: meanMw * periodHours * periodsWorth(terms),
      points: 'series' in demand ? lengthPoints(demand.series, terms) : [],
    };
  },
};
