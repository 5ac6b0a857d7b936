import { allItems, answerOf } from '@powergavel/client';
import { type Key, newKeySchema, parseInput } from '@powergavel/contracts';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSession } from '../session/context';
import { SaveKeyButton } from '../session/save-key-button';
import { timeWithZone } from '../text/time';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { type Column, nameColumn, timeColumn } from '../ui/columns';
import { Copyable } from '../ui/copyable';
import { DataTable } from '../ui/data-table';
import { ConfirmDialog, Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { Form } from '../ui/form';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { keyName, revokingEffect } from './key-family';

export function OwnKeys(): ReactNode {
  const { api, me } = useSession();
  const query = useQuery({
    queryKey: ['own-keys'],
    queryFn: () => allItems((page) => api.GET('/v1/me/keys', { params: { query: page } })),
  });
  const [isIssuing, setIssuing] = useState(false);
  const [revoking, setRevoking] = useState<Key>();
  const keys = query.data ?? [];
  const byId = new Map(keys.map((key) => [key.id, key]));
  const isBidder = me.role === 'bidder';

  const sharing: Column<Key> = {
    header: 'Sealed bids',
    value: ({ rootKeyId }) =>
      rootKeyId === byId.get(me.keyId)?.rootKeyId ? 'Shared with you' : 'Kept apart',
  };
  const columns: Column<Key>[] = [
    nameColumn('Key', keyName),
    {
      header: 'Status',
      value: ({ revokedAt }) => (revokedAt ? `Revoked ${revokedAt}` : 'Works'),
      cell: ({ id, revokedAt }) =>
        revokedAt ? (
          <span className="muted">Revoked {timeWithZone(revokedAt)}</span>
        ) : (
          <Badge tone="good">{id === me.keyId ? 'In use here' : 'Works'}</Badge>
        ),
    },
    timeColumn('Issued', ({ createdAt }) => createdAt),
    nameColumn('Issued with the key', ({ issuedBy }) => {
      const issuer = byId.get(issuedBy ?? '');
      return issuer ? keyName(issuer) : '';
    }),
    ...(isBidder ? [sharing] : []),
    {
      header: 'Actions',
      cell: (key) =>
        !key.revokedAt && (
          <Button tone="quiet" aria-label={`Revoke ${keyName(key)}`} onClick={() => setRevoking(key)}>
            Revoke
          </Button>
        ),
    },
  ];
  const revoke = async ({ id }: Key): Promise<void> => {
    await answerOf(api.DELETE('/v1/keys/{id}', { params: { path: { id } } }));
    await query.refetch();
  };

  return (
    <Section
      title="Keys"
      lead={`Give each person and each robot a key of its own, so that one can be revoked alone.${isBidder ? ' Keys that come from one invitation see each other’s sealed bids.' : ''}`}
      actions={
        <Button tone="primary" icon={Plus} onClick={() => setIssuing(true)}>
          Issue a key
        </Button>
      }
    >
      <Loaded query={query}>{(rows) => <DataTable name="Keys" columns={columns} rows={rows} />}</Loaded>
      {isIssuing && <NewKeyDialog onIssued={() => void query.refetch()} onClose={() => setIssuing(false)} />}
      {revoking && (
        <ConfirmDialog
          title={`Revoke the key “${keyName(revoking)}”?`}
          confirm="Revoke it"
          danger
          onConfirm={() => revoke(revoking)}
          onClose={() => setRevoking(undefined)}
        >
          {revokingEffect(revoking, keys, me.keyId)} {isBidder && 'Bids placed with it still stand.'}
        </ConfirmDialog>
      )}
    </Section>
  );
}

function NewKeyDialog({ onIssued, onClose }: { onIssued: () => void; onClose: () => void }): ReactNode {
  const { api } = useSession();
  const [name, setName] = useState('');
  const issue = useMutation({
    mutationFn: async () =>
      answerOf(api.POST('/v1/me/keys', { body: parseInput(newKeySchema, { name: name.trim() }) })),
    onSuccess: onIssued,
    gcTime: 0,
  });
  return (
    <Dialog title={issue.data ? `The key for ${name.trim()}` : 'Issue a key'} onClose={onClose}>
      {issue.data ? (
        <>
          <Copyable label="The new key" text={issue.data.apiKey} />
          <Notice tone="warning" title="It is shown only this once">
            It can do all that you can. Hand it over privately.
          </Notice>
          <div className="row end">
            <SaveKeyButton apiKey={issue.data.apiKey} />
            <Button autoFocus tone="primary" onClick={onClose}>
              I have saved it
            </Button>
          </div>
        </>
      ) : (
        <Form action={issue} fields={['name']}>
          <TextField
            name="name"
            label="Name"
            hint="Who or what will use it."
            value={name}
            onChange={setName}
          />
          <div className="row end">
            <Button onClick={onClose}>Go back</Button>
            <Button type="submit" tone="primary" busy={issue.isPending}>
              Issue it
            </Button>
          </div>
        </Form>
      )}
    </Dialog>
  );
}
