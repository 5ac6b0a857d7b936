import type { FallbackRow } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { type Column, moneyColumn, nameColumn, numberColumn, pinned } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Section } from '../ui/page';
import type { ResultProps } from './result-props';

export function FallbacksSection({ round, outcome: { fallbacks = [], currency } }: ResultProps): ReactNode {
  const used = fallbacks.filter(({ energyPerPeriod }) => energyPerPeriod > 0);
  if (used.length === 0) return null;
  const columns: Column<FallbackRow>[] = [
    nameColumn('Fallback', ({ name }) => name),
    numberColumn('Energy', 'MWh in the round', ({ energyPerPeriod }) => energyPerPeriod * round.periods),
    pinned(moneyColumn('Cost', currency, ({ ownCost }) => ownCost)),
  ];
  return (
    <Section title="Fallbacks that the plan uses" lead="Each is paid its price, and gets no award.">
      <DataTable name="Fallbacks used" columns={columns} rows={used} />
    </Section>
  );
}
