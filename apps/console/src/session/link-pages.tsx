import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { useNavigate } from 'react-router';
import { timeWithZone } from '../text/time';
import { Button } from '../ui/button';
import { Copyable } from '../ui/copyable';
import { Loaded } from '../ui/loaded';
import { ErrorNotice, Notice } from '../ui/notice';
import { PageHeading } from '../ui/page';
import { identify, preview, redeem } from './keys';
import { SaveKeyButton } from './save-key-button';
import { rememberKey, type SavedKey, setLink, switchTo } from './store';

function useEnter(): (key: SavedKey) => void {
  const navigate = useNavigate();
  return ({ keyId }) => {
    if (location.pathname === '/sign-in') void navigate('/');
    switchTo(keyId);
  };
}

export function KeyLinkPage({ apiKey }: { apiKey: string }): ReactNode {
  const enter = useEnter();
  const identity = useQuery({ queryKey: ['identity', apiKey], queryFn: () => identify(apiKey), gcTime: 0 });
  useEffect(() => {
    if (!identity.data) return;
    rememberKey(identity.data);
    enter(identity.data);
  }, [identity.data]);

  return (
    <div className="narrow stack">
      <PageHeading title={identity.isError ? 'This link did not sign you in' : 'Signing in'} />
      <Loaded query={identity}>{() => null}</Loaded>
      {identity.isError && <Button onClick={() => setLink(null)}>Continue without it</Button>}
    </div>
  );
}

/** An invitation works once, so it is used only when its reader says so. */
export function InvitationPage({ inviteCode }: { inviteCode: string }): ReactNode {
  const accept = useMutation({ mutationFn: () => redeem(inviteCode), onSuccess: rememberKey });
  const invitation = useQuery({
    queryKey: ['invitation', inviteCode],
    queryFn: () => preview(inviteCode),
    staleTime: 'static',
    gcTime: 0,
  });
  if (accept.data) return <NewKey issued={accept.data} />;
  return (
    <div className="narrow stack">
      <PageHeading
        title="You are invited"
        lead="An operator has made an account for you on this auction server."
      />
      <div className="card stack">
        <Loaded query={invitation}>
          {({ name, role, expiresAt }) => (
            <>
              <p>
                This invitation is for <strong>{name}</strong>, with the role of {role}. If that is not you,
                leave it and tell whoever sent it.
              </p>
              <p>
                Accepting gives you a key that nobody else has seen, not even the operator. The invitation
                works once, until {timeWithZone(expiresAt)}.
              </p>
            </>
          )}
        </Loaded>
        <ErrorNotice error={accept.error} />
        <div className="row">
          {invitation.data && (
            <Button tone="primary" busy={accept.isPending} onClick={() => accept.mutate()}>
              Accept the invitation
            </Button>
          )}
          <Button onClick={() => setLink(null)}>Not now</Button>
        </div>
      </div>
    </div>
  );
}

function NewKey({ issued }: { issued: SavedKey }): ReactNode {
  const enter = useEnter();
  return (
    <div className="narrow stack">
      <PageHeading
        title="Save your key"
        lead={`It signs in ${issued.name}, ${issued.role}, here and in the API.`}
      />
      <div className="card stack">
        <Copyable label="Your key" text={issued.apiKey} />
        <Notice tone="warning" title="It is shown only this once">
          If you lose it, ask the operator for a new invitation.
          {issued.role === 'bidder' && ' A new key can replace your sealed bids, but cannot read them.'}
        </Notice>
        <div className="row">
          <Button tone="primary" onClick={() => enter(issued)}>
            I have saved it
          </Button>
          <SaveKeyButton apiKey={issued.apiKey} />
        </div>
      </div>
    </div>
  );
}
