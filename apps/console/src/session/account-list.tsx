import type { ReactNode } from 'react';
import { type SavedKey, switchTo } from './store';

const ROLE_ORDER = ['operator', 'bidder', 'auditor'];

export function AccountList({ keys, onChoose }: { keys: SavedKey[]; onChoose?: () => void }): ReactNode {
  const sorted = keys.toSorted(
    (a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role) || a.name.localeCompare(b.name),
  );
  const choose = (keyId: string): void => {
    onChoose?.();
    switchTo(keyId);
  };
  return (
    <ul className="menu-list">
      {sorted.map(({ keyId, name, role }) => (
        <li key={keyId}>
          <button type="button" onClick={() => choose(keyId)}>
            <span className="truncate">{name}</span> <span className="muted">{role}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
