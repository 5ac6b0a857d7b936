import { formatQuantity } from '../../format';
import type { ModelOutput } from '../model';
import { describeRuns } from '../runs';

export const hotStart: ModelOutput = {
  planTitle: 'Winners',
  instructionColumns: ({ demand: { levels } }) => [
    {
      title: 'Up at demand (MW)',
      align: 'left',
      cell: (row) =>
        describeRuns(
          levels.map((mw) => row.upAtLevels!.includes(mw)),
          (level) => formatQuantity(levels[level]),
        ),
    },
  ],
  chargesName: 'Standby',
};
