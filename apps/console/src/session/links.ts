import { setLink } from './store';

export function invitationLink(inviteCode: string): string {
  return `${location.origin}/#invite=${encodeURIComponent(inviteCode)}`;
}

/** The secret in `#key=KEY` or `#invite=CODE`, wherever in the text it stands. */
export function parseLink(text: string): { kind: 'key' | 'invite'; secret: string } | null {
  const match = /#(key|invite)=(.+)$/.exec(text);
  if (!match) return null;
  const kind = match[1] === 'key' ? 'key' : 'invite';
  try {
    return { kind, secret: decodeURIComponent(match[2]) };
  } catch {
    return { kind, secret: match[2] };
  }
}

function takeLinkFromAddress(): void {
  const link = parseLink(location.hash);
  if (!link) return;
  history.replaceState(history.state, '', location.pathname + location.search);
  setLink(link);
}

/** Takes a link's secret out of the address bar and the history, now and whenever the hash changes. */
export function watchSignInLinks(): void {
  takeLinkFromAddress();
  window.addEventListener('hashchange', takeLinkFromAddress);
}
