import { answerOf } from '@powergavel/client';
import type { Round, Settlement, StretchRequest } from '@powergavel/contracts';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ofRound } from '../../api/client';
import { useOutcome } from '../../api/queries';
import { MODEL_VIEWS } from '../../models';
import { useSession } from '../../session/context';
import { clockOf } from '../../text/clock';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { CheckboxField } from '../../ui/field';
import { Form } from '../../ui/form';
import { ErrorNotice } from '../../ui/notice';
import { MeterImport } from '../meter-import';
import { StartField } from '../start-field';
import { DeliveriesField } from './deliveries-field';
import { Preview } from './stretch-preview';
import { type StretchForm, stretchRequestOf } from './stretch-request';

interface Props {
  round: Round;
  /** The period in which the stretch is to begin. */
  from: number;
  replaced?: Settlement;
  onClose: () => void;
}

/** There is no way to book a stretch here but through its preview. */
export function StretchDialog({ round, from, replaced, onClose }: Props): ReactNode {
  const { api } = useSession();
  const cache = useQueryClient();
  const plan = useOutcome(round).data?.plan ?? [];
  const [form, setForm] = useState<StretchForm>({ deliveries: [] });
  const [isAccepted, setAccepted] = useState(false);
  const change = (changed: Partial<StretchForm>): void => setForm((earlier) => ({ ...earlier, ...changed }));
  const book = useMutation({
    mutationFn: async (body: StretchRequest) => {
      await answerOf(api.POST('/v1/rounds/{id}/settlements', { ...ofRound(round), body }));
      await Promise.all(
        ['settlements', 'balance', 'statement'].map((name) =>
          cache.invalidateQueries({ queryKey: [name, round.id] }),
        ),
      );
    },
    onSuccess: onClose,
  });
  const preview = useMutation({
    mutationFn: async () => {
      const body = stretchRequestOf(form, round, from, replaced);
      return {
        body,
        answer: await answerOf(api.POST('/v1/rounds/{id}/settlements/preview', { ...ofRound(round), body })),
      };
    },
  });
  const goBack = (): void => {
    preview.reset();
    book.reset();
    setAccepted(false);
  };

  const clock = clockOf(round);
  const previewed = preview.data;
  const isWarned = Boolean(previewed?.answer.warnings.length);
  return (
    <Dialog wide title={replaced ? 'Correct a stretch' : 'Settle a stretch'} onClose={onClose}>
      {previewed && (
        <>
          <Preview round={round} preview={previewed.answer} isCorrection={replaced !== undefined} />
          {isWarned && (
            <CheckboxField
              label="I have checked it, and the file is right"
              value={isAccepted}
              onChange={setAccepted}
            />
          )}
          <ErrorNotice error={book.error} />
          <div className="row end action-bar">
            <Button onClick={goBack}>Change it</Button>
            <Button
              tone="primary"
              disabled={isWarned && !isAccepted}
              busy={book.isPending}
              onClick={() => book.mutate(previewed.body)}
            >
              Book it for good
            </Button>
          </div>
        </>
      )}
      <div className="stack" hidden={previewed !== undefined}>
        <Form action={preview}>
          <p>
            {replaced
              ? `${clock.span(from, from + (replaced.periods ?? 0))}. Give all of its files again, as they should have been. The differences are booked, and nothing is rewritten.`
              : `It begins where the books end (${clock.name(from)}), and runs as long as the meter file.`}
          </p>
          <MeterImport round={round} label="Choose the meter file" onRead={(meter) => change({ meter })} />
          {from === 0 && MODEL_VIEWS[round.model].settlesFromState && (
            <StartField
              plan={plan}
              value={form.initiallyUp}
              onChange={(initiallyUp) => change({ initiallyUp })}
            />
          )}
          <DeliveriesField
            round={round}
            plan={plan}
            value={form.deliveries}
            onChange={(update) =>
              setForm((earlier) => ({ ...earlier, deliveries: update(earlier.deliveries) }))
            }
          />
          <div className="row end action-bar">
            <Button onClick={onClose}>Go back</Button>
            <Button type="submit" tone="primary" busy={preview.isPending}>
              Preview it
            </Button>
          </div>
        </Form>
      </div>
    </Dialog>
  );
}
