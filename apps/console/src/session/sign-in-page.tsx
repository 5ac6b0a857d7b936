import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { Form } from '../ui/form';
import { Notice } from '../ui/notice';
import { PageHeading } from '../ui/page';
import { AccountList } from './account-list';
import { identify } from './keys';
import { parseLink } from './links';
import { rememberKey, setLink, switchTo, useSessionState } from './store';

export function SignInPage({ onDone }: { onDone?: () => void }): ReactNode {
  const { keys, refused } = useSessionState();
  const [typed, setTyped] = useState('');
  const signIn = useMutation({
    mutationFn: async () => {
      const link = parseLink(typed.trim());
      if (link) return setLink(link);
      if (!typed.trim()) throw new Error('Paste your key or your invitation link.');
      const key = await identify(typed.trim());
      rememberKey(key);
      onDone?.();
      switchTo(key.keyId);
    },
  });

  return (
    <div className="narrow stack">
      <PageHeading
        title="Sign in"
        lead="Sealed-bid auctions for electricity generation, with results anyone can check."
      />
      {refused && (
        <Notice tone="warning" title={`The server no longer accepts the key of ${refused}`}>
          It was revoked, or it belongs to another installation. An operator can send a new invitation.
        </Notice>
      )}
      <div className="card">
        <Form action={signIn}>
          <TextField
            label="Key or invitation link"
            type="password"
            autoComplete="current-password"
            hint="This browser remembers the key until you sign out."
            value={typed}
            onChange={setTyped}
          />
          <Button type="submit" tone="primary" busy={signIn.isPending}>
            Sign in
          </Button>
        </Form>
      </div>
      {keys.length > 0 && (
        <section className="card">
          <h2>Or continue as</h2>
          <AccountList keys={keys} onChoose={onDone} />
        </section>
      )}
      <p className="muted">
        Just started the server? Its first start printed a sign-in link in the terminal. Bidders and auditors
        get an invitation link from their operator.
      </p>
    </div>
  );
}
