import {
  type Basis,
  checkInput,
  type ImportedDemand,
  InputError,
  MODELS,
  type PlanRow,
  type Round,
  type Settlement,
  type SettlementRequest,
  settlementRequestSchema,
  unitKey,
} from '@powergavel/contracts';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { useOutcome } from '../api/queries';
import { SeriesChart } from '../charts/series-chart';
import { FileImport } from '../files/file-import';
import { MODEL_VIEWS } from '../models';
import { unitLabels } from '../result/wording';
import { useSession } from '../session/context';
import { TypedNumbers, typedSeed } from '../text/typed';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CheckboxesField, type Choice, ChoiceField, TextField } from '../ui/field';
import { binderOf, Form } from '../ui/form';

interface SettlementForm {
  kind: SettlementRequest['kind'];
  basis: Basis;
  paths: string;
  seed: string;
  meter?: ImportedDemand;
  start: 'implied' | 'stated';
  /** The `unitKey` of each unit that is running before the first period. */
  running: string[];
}

const KINDS: Choice<SettlementForm['kind']>[] = [
  { value: 'simulated', label: 'Simulated', hint: 'Many runs of the round’s own demand.' },
  { value: 'metered', label: 'Metered', hint: 'The demand that really came, from a file.' },
];
const BASES: Choice<Basis>[] = [
  { value: 'expected', label: 'Expected', hint: 'Each bidder gets the payment in the result.' },
  { value: 'realised', label: 'Realised', hint: 'Each gets its cost and what it saved on this demand.' },
];
const STARTS: Choice<SettlementForm['start']>[] = [
  {
    value: 'implied',
    label: 'As demand implies',
    hint: 'Those that the first demand would start, uncharged.',
  },
  { value: 'stated', label: 'As I state', hint: 'Choose them from the winners.' },
];

function requestOf(
  { kind, basis, paths, seed, meter, start, running }: SettlementForm,
  plan: PlanRow[],
): SettlementRequest {
  if (kind === 'metered') {
    if (!meter) throw new Error('Choose a file of metered demand that can be read.');
    const initiallyUp = plan
      .filter((row) => running.includes(unitKey(row)))
      .map(({ bidder, unit }) => ({ bidder, unit }));
    return { kind, basis, series: meter.series, ...(start === 'stated' && { initiallyUp }) };
  }
  const numbers = new TypedNumbers();
  const checked = checkInput(settlementRequestSchema, {
    kind,
    basis,
    paths: numbers.read('paths', paths),
    seed: typedSeed(seed),
  });
  const issues = numbers.issuesWith(checked.ok ? [] : checked.issues);
  if (!checked.ok || issues.length > 0) throw new InputError(issues);
  return checked.value;
}

export function NewSettlementDialog({ round, onClose }: { round: Round; onClose: () => void }): ReactNode {
  const { api } = useSession();
  const cache = useQueryClient();
  const navigate = useNavigate();
  const plan = useOutcome(round).data?.plan ?? [];
  const [form, setForm] = useState<SettlementForm>({
    kind: 'simulated',
    basis: 'expected',
    paths: '100',
    seed: '1',
    start: 'implied',
    running: [],
  });
  const bind = binderOf(form, (change) => setForm((earlier) => ({ ...earlier, ...change })));
  const run = useMutation({
    mutationFn: async () => api.create<Settlement>(`/rounds/${round.id}/settlements`, requestOf(form, plan)),
    onSuccess: async ({ id }) => {
      await cache.invalidateQueries({ queryKey: ['settlements', round.id] });
      onClose();
      await navigate(`/rounds/${round.id}/settlements/${id}`);
    },
  });

  return (
    <Dialog title="Run a settlement" onClose={onClose}>
      <Form action={run} fields={form.kind === 'simulated' ? ['paths', 'seed'] : []}>
        <ChoiceField
          label="Demand"
          choices={KINDS}
          value={form.kind}
          onChange={(kind) => setForm({ ...form, kind, meter: undefined })}
        />
        {form.kind === 'simulated' ? (
          <div className="fields">
            <TextField {...bind('paths')} label="Runs" numberOf="runs" hint="More runs give closer means." />
            <TextField
              {...bind('seed')}
              label="Seed"
              hint="Any word or number. It picks the random demand, so the same seed repeats the same runs."
            />
          </div>
        ) : (
          <FileImport
            kind="demand"
            label="Choose the meter file"
            hint="CSV, TSV, xlsx or JSON."
            given={{ periodHours: round.periodHours }}
            onRead={bind('meter').onChange}
          />
        )}
        {form.meter && <SeriesChart series={form.meter.series} times={round} />}
        {form.meter && MODEL_VIEWS[round.model].settlesFromState && (
          <>
            <ChoiceField {...bind('start')} label="Units running at the start" choices={STARTS} />
            {form.start === 'stated' && (
              <CheckboxesField
                {...bind('running')}
                label="Running before the first period"
                options={unitLabels(plan).map((label, index) => [unitKey(plan[index]), label])}
              />
            )}
          </>
        )}
        <ChoiceField
          {...bind('basis')}
          label="Basis of payment"
          choices={BASES.filter(({ value }) => MODELS[round.model].bases.includes(value))}
        />
        <div className="row end">
          <Button onClick={onClose}>Go back</Button>
          <Button type="submit" tone="primary" busy={run.isPending}>
            Run it
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
