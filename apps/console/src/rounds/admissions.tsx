import { answerOf } from '@powergavel/client';
import { type Admission, newAdmissionsSchema, type Round } from '@powergavel/contracts';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ofRound } from '../api/client';
import { useAdmissions } from '../api/queries';
import { useSession } from '../session/context';
import { exact } from '../text/format';
import { TypedNumbers } from '../text/typed';
import { Button } from '../ui/button';
import { type Column, nameColumn, numberColumn, timeColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Dialog } from '../ui/dialog';
import { Form } from '../ui/form';
import { Loaded } from '../ui/loaded';
import { Section } from '../ui/page';
import { rowFieldNames } from '../ui/rows-field';
import { AdmittedField, readAdmitted } from './admitted-field';

const CAP = numberColumn<Admission>('Most that it may offer', 'MW', ({ maxMW }) => maxMW, exact);
const COLUMNS: Column<Admission>[] = [
  nameColumn('Bidder', ({ name }) => name),
  { ...CAP, cell: (admission) => (admission.maxMW === undefined ? 'No cap' : CAP.cell?.(admission)) },
  timeColumn('Admitted', ({ admittedAt }) => admittedAt),
];

export function Admissions({ round }: { round: Round }): ReactNode {
  const canAdd = useSession().me.role === 'operator' && round.status === 'open';
  const [isAdding, setAdding] = useState(false);
  return (
    <Section
      title="Admitted bidders"
      lead="Only these may bid. Bidders are not shown this list."
      actions={
        canAdd && (
          <Button icon={Plus} onClick={() => setAdding(true)}>
            Admit more
          </Button>
        )
      }
    >
      <Loaded query={useAdmissions(round)}>
        {(rows) => <DataTable name="Admitted bidders" columns={COLUMNS} rows={rows} />}
      </Loaded>
      {isAdding && <AdmitDialog round={round} onClose={() => setAdding(false)} />}
    </Section>
  );
}

function AdmitDialog({ round, onClose }: { round: Round; onClose: () => void }): ReactNode {
  const { api } = useSession();
  const cache = useQueryClient();
  const [rows, setRows] = useState([{ name: '', maxMW: '' }]);
  const admit = useMutation({
    mutationFn: async () => {
      const numbers = new TypedNumbers();
      const body = numbers.parse(newAdmissionsSchema, { bidders: readAdmitted(rows, numbers) });
      await answerOf(api.POST('/v1/rounds/{id}/bidders', { ...ofRound(round), body }));
      await cache.invalidateQueries({ queryKey: ['admissions', round.id] });
    },
    onSuccess: onClose,
  });
  return (
    <Dialog title="Admit more bidders" onClose={onClose}>
      <Form action={admit} fields={rowFieldNames('bidders', rows)}>
        <AdmittedField
          hint="Name one again to raise its cap. This is logged, and cannot be undone."
          value={rows}
          onChange={setRows}
        />
        <div className="row end">
          <Button onClick={onClose}>Go back</Button>
          <Button type="submit" tone="primary" busy={admit.isPending}>
            Admit them
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
