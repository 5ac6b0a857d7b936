import { type ReactNode, useRef } from 'react';
import { Link, NavLink, useLocation } from 'react-router';
import { NoticesLink } from '../notices/notices-page';
import type { SavedKey } from '../session/store';
import { ErrorBoundary } from '../ui/error-boundary';
import { AccountMenu } from './account-menu';
import { useKeptFocus } from './use-kept-focus';

export function Frame({ me, children }: { me?: SavedKey; children: ReactNode }): ReactNode {
  const { pathname } = useLocation();
  const main = useRef<HTMLElement>(null);
  useKeptFocus(main);
  return (
    <>
      <button type="button" className="skip" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <header className="masthead">
        <div className="container">
          <Link to="/" className="brand">
            <img src="/favicon.svg" alt="" width={26} height={26} />
            Powergavel
          </Link>
          <nav aria-label="Main" className="tabs">
            {me && (
              <Link
                to="/"
                aria-current={pathname === '/' || pathname.startsWith('/rounds') ? 'page' : undefined}
              >
                Rounds
              </Link>
            )}
            {me && <NoticesLink />}
            {me && me.role !== 'bidder' && (
              <>
                <NavLink to="/accounts">Accounts</NavLink>
                <NavLink to="/events">Events</NavLink>
              </>
            )}
            <NavLink to="/how-it-works" className={me && 'spare'}>
              How it works
            </NavLink>
          </nav>
          {me ? <AccountMenu me={me} /> : pathname === '/how-it-works' && <Link to="/">Sign in</Link>}
        </div>
      </header>
      <main ref={main} tabIndex={-1} className="container">
        <ErrorBoundary resetKey={pathname}>{children}</ErrorBoundary>
      </main>
      <footer className="container">
        <div className="row">
          <Link to="/how-it-works" className="stand-in">
            How it works
          </Link>
          <a href="/docs">API reference</a>
        </div>
      </footer>
    </>
  );
}
