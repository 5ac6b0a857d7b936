import type { ApiClient } from '@powergavel/client';
import { createContext, use } from 'react';
import type { SavedKey } from './store';

interface Session {
  me: SavedKey;
  api: ApiClient;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This part of the console needs a signed-in account.');
  return session;
}
