import { answerOf } from '@powergavel/client';
import {
  type Basis,
  type ImportedDemand,
  MODELS,
  type Round,
  type SettlementRequest,
  settlementRequestSchema,
  type UnitRef,
} from '@powergavel/contracts';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { ofRound } from '../api/client';
import { useOutcome } from '../api/queries';
import { SeriesChart } from '../charts/series-chart';
import { MODEL_VIEWS } from '../models';
import { useSession } from '../session/context';
import { TypedNumbers, typedSeed } from '../text/typed';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { type Choice, ChoiceField, TextField } from '../ui/field';
import { binderOf, Form } from '../ui/form';
import { BASES } from './bases';
import { MeterImport } from './meter-import';
import { StartField } from './start-field';

interface SettlementForm {
  kind: SettlementRequest['kind'];
  basis: Basis;
  paths: string;
  seed: string;
  meter?: ImportedDemand;
  initiallyUp?: UnitRef[];
}

const KINDS: Choice<SettlementForm['kind']>[] = [
  { value: 'simulated', label: 'Simulated', hint: 'Many runs of the round’s own demand.' },
  { value: 'metered', label: 'Metered', hint: 'The demand that really came, from a file.' },
];

function requestOf({ kind, basis, paths, seed, meter, initiallyUp }: SettlementForm): SettlementRequest {
  if (kind === 'metered') {
    if (!meter) throw new Error('Choose a file of metered demand that can be read.');
    return { kind, basis, series: meter.series, initiallyUp };
  }
  const numbers = new TypedNumbers();
  return numbers.parse(settlementRequestSchema, {
    kind,
    basis,
    paths: numbers.read('paths', paths),
    seed: typedSeed(seed),
  });
}

export function NewSettlementDialog({ round, onClose }: { round: Round; onClose: () => void }): ReactNode {
  const { api } = useSession();
  const cache = useQueryClient();
  const navigate = useNavigate();
  const plan = useOutcome(round).data?.plan ?? [];
  const [form, setForm] = useState<SettlementForm>({
    kind: 'simulated',
    basis: round.basis ?? 'expected',
    paths: '100',
    seed: '1',
  });
  const bind = binderOf(form, (change) => setForm((earlier) => ({ ...earlier, ...change })));
  const run = useMutation({
    mutationFn: async () =>
      answerOf(api.POST('/v1/rounds/{id}/settlements', { ...ofRound(round), body: requestOf(form) })),
    onSuccess: async ({ id }) => {
      await cache.invalidateQueries({ queryKey: ['settlements', round.id] });
      onClose();
      await navigate(`/rounds/${round.id}/settlements/${id}`);
    },
  });

  return (
    <Dialog title="Run a trial settlement" onClose={onClose}>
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
          <MeterImport round={round} label="Choose the meter file" onRead={bind('meter').onChange} />
        )}
        {form.meter && <SeriesChart series={form.meter.series} times={round} />}
        {form.meter && MODEL_VIEWS[round.model].settlesFromState && (
          <StartField plan={plan} value={form.initiallyUp} onChange={bind('initiallyUp').onChange} />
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
