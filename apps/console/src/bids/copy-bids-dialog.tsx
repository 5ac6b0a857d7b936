import type { Round } from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { standingBids, useRounds } from '../api/queries';
import { useSession } from '../session/context';
import { counted } from '../text/format';
import { dayAndTime } from '../text/time';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField } from '../ui/field';
import { Form } from '../ui/form';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/page';
import { copiedRows } from './copied-rows';
import type { TakenRows } from './draft';

interface Props {
  round: Round;
  onCopied: (taken: TakenRows) => void;
  onClose: () => void;
}

export function CopyBidsDialog(props: Props): ReactNode {
  const { me } = useSession();
  const rounds = useRounds({ bidder: me.name });
  return (
    <Dialog title="Copy bids from another round" onClose={props.onClose}>
      <Loaded query={rounds}>
        {(all) => {
          const sources = all.filter(({ id, bidCount }) => id !== props.round.id && bidCount > 0);
          return sources.length > 0 ? (
            <SourceForm {...props} sources={sources} />
          ) : (
            <Empty>You have bid in no other round.</Empty>
          );
        }}
      </Loaded>
    </Dialog>
  );
}

function SourceForm({ round, sources, onCopied, onClose }: Props & { sources: Round[] }): ReactNode {
  const { api } = useSession();
  const [chosenId, setChosenId] = useState<string>();
  const source = sources.find(({ id }) => id === chosenId) ?? sources[0];
  const copy = useMutation({
    mutationFn: async () => copiedRows(await standingBids(api, source), source, round),
    onSuccess: (taken) => {
      onCopied(taken);
      onClose();
    },
  });
  return (
    <Form action={copy}>
      <SelectField
        label="Round"
        hint="Its bids fill the table for you to check. Nothing is placed until you submit."
        options={sources.map(({ id, name, bidCount, createdAt }) => [
          id,
          `${name} · ${counted(bidCount, 'unit')} · opened ${dayAndTime(createdAt)[0]}`,
        ])}
        value={source.id}
        onChange={setChosenId}
      />
      <div className="row end">
        <Button onClick={onClose}>Go back</Button>
        <Button type="submit" tone="primary" busy={copy.isPending}>
          Copy the bids
        </Button>
      </div>
    </Form>
  );
}
