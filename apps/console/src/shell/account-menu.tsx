import { ChevronDown } from 'lucide-react';
import { type ReactNode, useId, useRef, useState } from 'react';
import { Link } from 'react-router';
import { AccountList } from '../session/account-list';
import { forgetAllKeys, forgetKey, type SavedKey, useSessionState } from '../session/store';
import { ConfirmDialog } from '../ui/dialog';

export function AccountMenu({ me }: { me: SavedKey }): ReactNode {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const others = useSessionState().keys.filter(({ keyId }) => keyId !== me.keyId);
  const [leaving, setLeaving] = useState<'one' | 'all' | null>(null);
  return (
    <>
      <button type="button" className="button account" popoverTarget={id}>
        <span className="visually-hidden">Signed in as </span>
        <span className="truncate">{me.name}</span>{' '}
        {me.name.toLowerCase() !== me.role && <span className="muted">{me.role}</span>}
        <ChevronDown size={16} />
      </button>
      <div id={id} ref={menu} popover="auto" className="menu">
        {others.length > 0 && (
          <>
            <p className="menu-title">Switch to</p>
            <AccountList keys={others} />
            <hr />
          </>
        )}
        <ul className="menu-list" onClick={() => menu.current?.hidePopover()}>
          <li>
            <Link to="/account">Keys and e-mail</Link>
          </li>
          <li>
            <Link to="/sign-in">Add another account</Link>
          </li>
          <li>
            <button type="button" onClick={() => setLeaving('one')}>
              Sign out
            </button>
          </li>
          {others.length > 0 && (
            <li>
              <button type="button" onClick={() => setLeaving('all')}>
                Sign out of all accounts
              </button>
            </li>
          )}
        </ul>
      </div>
      {leaving && (
        <ConfirmDialog
          title={leaving === 'all' ? 'Sign out of all accounts?' : `Sign out of ${me.name}?`}
          confirm="Sign out"
          onConfirm={async () => (leaving === 'all' ? forgetAllKeys() : forgetKey(me.keyId))}
          onClose={() => setLeaving(null)}
        >
          This browser will forget {leaving === 'all' ? 'every key it holds' : 'the key'}, and any bids typed
          but not submitted. To sign in again you will need your own copy, or a new invitation.
        </ConfirmDialog>
      )}
    </>
  );
}
