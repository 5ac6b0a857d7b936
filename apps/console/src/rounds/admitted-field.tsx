import { allItems } from '@powergavel/client';
import { type Admitted, LIMITS } from '@powergavel/contracts';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useSession } from '../session/context';
import type { TypedNumbers } from '../text/typed';
import { RowsField } from '../ui/rows-field';

export type AdmittedRow = Record<keyof Admitted, string>;

export function readAdmitted(rows: AdmittedRow[], numbers: TypedNumbers): Admitted[] {
  return rows.map(({ name, maxMW }, index) => ({
    name: name.trim(),
    maxMW: numbers.read(`bidders[${index}].maxMW`, maxMW),
  }));
}

export function AdmittedField(props: {
  hint: string;
  value: AdmittedRow[];
  onChange: (rows: AdmittedRow[]) => void;
}): ReactNode {
  const { api } = useSession();
  const accounts = useQuery({
    queryKey: ['accounts', 'bidder'],
    queryFn: () =>
      allItems((page) => api.GET('/v1/accounts', { params: { query: { role: 'bidder', ...page } } })),
  });
  return (
    <RowsField
      {...props}
      name="bidders"
      label="Admitted bidders"
      noun="bidder"
      most={LIMITS.unitsPerRound}
      columns={[
        { key: 'name', label: 'Account', suggestions: accounts.data?.map(({ name }) => name) },
        { key: 'maxMW', label: 'Cap in MW, if any', numberOf: 'MW in all' },
      ]}
    />
  );
}
