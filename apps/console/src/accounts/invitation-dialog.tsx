import { answerOf } from '@powergavel/client';
import { type Invitation, newAccountSchema, parseInput, type Role } from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useSession } from '../session/context';
import { invitationLink } from '../session/links';
import { setLink } from '../session/store';
import { timeWithZone } from '../text/time';
import { Button } from '../ui/button';
import { Copyable } from '../ui/copyable';
import { Dialog } from '../ui/dialog';
import { type Choice, ChoiceField, TextField } from '../ui/field';
import { Form } from '../ui/form';

const ROLES: Choice<Role>[] = [
  { value: 'bidder', label: 'Bidder', hint: 'Offers units, and sees only its own.' },
  { value: 'auditor', label: 'Auditor', hint: 'Reads everything once it has cleared.' },
  { value: 'operator', label: 'Operator', hint: 'Runs rounds and accounts, as you do.' },
];

export function NewAccountDialog({
  onInvited,
  onClose,
}: {
  onInvited: (invitation: Invitation) => void;
  onClose: () => void;
}): ReactNode {
  const { api } = useSession();
  const [name, setName] = useState('');
  const [role, setRole] = useState<Role>('bidder');
  const invite = useMutation({
    mutationFn: async () =>
      answerOf(api.POST('/v1/accounts', { body: parseInput(newAccountSchema, { name: name.trim(), role }) })),
    onSuccess: onInvited,
  });
  return (
    <Dialog title="Invite an account" onClose={onClose}>
      <Form action={invite} fields={['name']}>
        <TextField
          name="name"
          label="Name"
          hint="Results name a bidder by it. It cannot be changed."
          value={name}
          onChange={setName}
        />
        <ChoiceField label="Role" choices={ROLES} value={role} onChange={setRole} />
        <div className="row end">
          <Button onClick={onClose}>Go back</Button>
          <Button type="submit" tone="primary" busy={invite.isPending}>
            Make the invitation
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

export function InvitationDialog({
  invitation,
  onClose,
}: {
  invitation: Invitation;
  onClose: () => void;
}): ReactNode {
  const { name, inviteCode, expiresAt } = invitation;
  return (
    <Dialog title={`Send this link to ${name}`} onClose={onClose}>
      <Copyable label="Invitation link" text={invitationLink(inviteCode)} />
      <p>
        Whoever opens it first gets the account’s key, so send it privately. It works once, until{' '}
        {timeWithZone(expiresAt)}, and will not be shown again.
      </p>
      <div className="row between">
        <Button onClick={() => setLink({ kind: 'invite', secret: inviteCode })}>
          Accept it here, to try the role
        </Button>
        <Button tone="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
