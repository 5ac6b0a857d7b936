import { allItems, answerOf } from '@powergavel/client';
import type { Account, Invitation, Key } from '@powergavel/contracts';
import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSession } from '../session/context';
import { capitalised } from '../text/format';
import { timeWithZone } from '../text/time';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { type Column, nameColumn, timeColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { ConfirmDialog } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { PageHeading } from '../ui/page';
import { InvitationDialog, NewAccountDialog } from './invitation-dialog';
import { revokingEffect } from './key-family';

type Task =
  | { kind: 'invite' }
  | { kind: 'show'; invitation: Invitation }
  | { kind: 'reinvite'; account: Account }
  | { kind: 'revoke'; account: Account; key: Key };

function describeKey({ name, createdAt, revokedAt }: Key): string {
  const state = revokedAt ? `Revoked ${timeWithZone(revokedAt)}` : `Issued ${timeWithZone(createdAt)}`;
  return name ? `${name} · ${state}` : state;
}

export function AccountsPage(): ReactNode {
  const { api, me } = useSession();
  const accounts = useQuery({
    queryKey: ['accounts'],
    queryFn: () => allItems((query) => api.GET('/v1/accounts', { params: { query } })),
  });
  const [task, setTask] = useState<Task>();
  const isOperator = me.role === 'operator';

  const columns: Column<Account>[] = [
    nameColumn('Name', ({ name }) => name),
    { header: 'Role', value: ({ role }) => capitalised(role) },
    timeColumn('Created', ({ createdAt }) => createdAt),
    {
      header: 'Keys',
      value: ({ keys }) => keys.map(describeKey).join('; '),
      cell: (account) => (
        <Keys
          account={account}
          onRevoke={isOperator ? (key) => setTask({ kind: 'revoke', account, key }) : undefined}
        />
      ),
    },
  ];
  const controls: Column<Account> = {
    header: 'Actions',
    cell: (account) => (
      <Button
        tone="quiet"
        aria-label={`New invitation for ${account.name}`}
        onClick={() => setTask({ kind: 'reinvite', account })}
      >
        New invitation
      </Button>
    ),
  };
  const show = (invitation: Invitation): void => {
    setTask({ kind: 'show', invitation });
    void accounts.refetch();
  };
  // A dialog that has handed over to the next one leaves it open.
  const close = (): void => setTask((current) => (current === task ? undefined : current));

  return (
    <div className="stack">
      <PageHeading
        title="Accounts"
        lead="An account gets its key from an invitation link, so an operator need never hold a bidder’s key."
        actions={
          isOperator && (
            <Button tone="primary" icon={Plus} onClick={() => setTask({ kind: 'invite' })}>
              Invite an account
            </Button>
          )
        }
      />
      <div className="card stack">
        <Loaded query={accounts}>
          {(rows) => (
            <DataTable
              name="Accounts"
              columns={isOperator ? [...columns, controls] : columns}
              rows={rows}
              pageSize={20}
            />
          )}
        </Loaded>
      </div>
      {task?.kind === 'invite' && <NewAccountDialog onInvited={show} onClose={close} />}
      {task?.kind === 'show' && <InvitationDialog invitation={task.invitation} onClose={close} />}
      {task?.kind === 'reinvite' && (
        <ConfirmDialog
          title={`Invite ${task.account.name} again?`}
          confirm="Make the invitation"
          onConfirm={async () =>
            show(
              await answerOf(
                api.POST('/v1/accounts/{id}/invitations', { params: { path: { id: task.account.id } } }),
              ),
            )
          }
          onClose={close}
        >
          Use this for a lost key or an expired link. Earlier links stop working; earlier keys work until you
          revoke them.
        </ConfirmDialog>
      )}
      {task?.kind === 'revoke' && (
        <ConfirmDialog
          title={`Revoke this key of ${task.account.name}?`}
          confirm="Revoke it"
          danger
          onConfirm={() =>
            answerOf(api.DELETE('/v1/keys/{id}', { params: { path: { id: task.key.id } } })).then(() =>
              accounts.refetch(),
            )
          }
          onClose={close}
        >
          {revokingEffect(task.key, task.account.keys, me.keyId)}
          {task.account.role === 'bidder' && ' Bids placed with it still stand.'}
        </ConfirmDialog>
      )}
    </div>
  );
}

function Keys({
  account: { name, keys },
  onRevoke,
}: {
  account: Account;
  onRevoke?: (key: Key) => void;
}): ReactNode {
  const { me } = useSession();
  if (keys.length === 0) return <Badge tone="info">Invited</Badge>;
  return keys.map((key) => (
    <p key={key.id} className={key.revokedAt ? 'muted' : undefined}>
      {describeKey(key)}{' '}
      {onRevoke && !key.revokedAt && (
        <Button
          tone="quiet"
          aria-label={`Revoke the key of ${name}. ${describeKey(key)}`}
          onClick={() => onRevoke(key)}
        >
          Revoke
        </Button>
      )}
      {key.id === me.keyId && <Badge tone="neutral">In use here</Badge>}
    </p>
  ));
}
