import { ApiError } from '@powergavel/client';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link, Navigate, Route, Routes, useNavigate } from 'react-router';
import { AccountsPage } from '../accounts/accounts-page';
import { OwnAccountPage } from '../accounts/own-account-page';
import { connect } from '../api/client';
import { EventsPage } from '../audit/events-page';
import { NoticesPage } from '../notices/notices-page';
import { NewRoundPage } from '../rounds/new/new-round-page';
import { RoundPage } from '../rounds/round-page';
import { RoundsPage } from '../rounds/rounds-page';
import { SessionContext } from '../session/context';
import { InvitationPage, KeyLinkPage } from '../session/link-pages';
import { SignInPage } from '../session/sign-in-page';
import { dropRefusedKey, type SavedKey, useSessionState } from '../session/store';
import { PageHeading } from '../ui/page';
import { Frame } from './frame';
import { HowItWorksPage } from './how-it-works-page';

export function App(): ReactNode {
  const { keys, activeKeyId, link } = useSessionState();
  const me = keys.find(({ keyId }) => keyId === activeKeyId);
  if (me && !link) return <SignedIn key={me.keyId} me={me} />;
  return (
    <OwnCache key={link?.secret}>
      <Frame>
        {link?.kind === 'key' && <KeyLinkPage apiKey={link.secret} />}
        {link?.kind === 'invite' && <InvitationPage inviteCode={link.secret} />}
        {!link && (
          <Routes>
            <Route path="how-it-works" element={<HowItWorksPage />} />
            <Route path="*" element={<SignInPage />} />
          </Routes>
        )}
      </Frame>
    </OwnCache>
  );
}

/** Each key has a cache of its own, so nothing read with one is ever shown under another. */
function OwnCache({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(() => {
    const retry = (failures: number, error: Error): boolean =>
      failures < 2 && error instanceof ApiError && error.isTransient;
    // A server on this machine answers even when the browser believes that it is offline.
    const networkMode = 'always';
    return new QueryClient({
      defaultOptions: { queries: { retry, networkMode }, mutations: { networkMode } },
    });
  });
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}

function SignedIn({ me }: { me: SavedKey }): ReactNode {
  const navigate = useNavigate();
  const [session] = useState(() => ({ me, api: connect(me.apiKey, () => dropRefusedKey(me)) }));
  // Switching accounts keeps the page, where the new role has it.
  const home = <Navigate to="/" replace />;
  return (
    <OwnCache>
      <SessionContext value={session}>
        <Frame me={me}>
          <Routes>
            <Route index element={<RoundsPage />} />
            <Route path="rounds/new" element={me.role === 'operator' ? <NewRoundPage /> : home} />
            <Route path="rounds/:roundId/*" element={<RoundPage />} />
            <Route path="accounts" element={me.role === 'bidder' ? home : <AccountsPage />} />
            <Route path="account" element={<OwnAccountPage />} />
            <Route path="notices" element={<NoticesPage />} />
            <Route path="events" element={me.role === 'bidder' ? home : <EventsPage />} />
            <Route path="how-it-works" element={<HowItWorksPage />} />
            <Route path="sign-in" element={<SignInPage onDone={() => navigate('/')} />} />
            <Route path="*" element={<NoSuchPage />} />
          </Routes>
        </Frame>
      </SessionContext>
    </OwnCache>
  );
}

function NoSuchPage(): ReactNode {
  return (
    <div className="narrow stack">
      <PageHeading title="Nothing here" lead="There is no page at this address." />
      <p>
        <Link to="/">Go to the rounds</Link>
      </p>
    </div>
  );
}
