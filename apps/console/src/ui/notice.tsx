import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { capitalised } from '../text/format';
import type { Tone } from './badge';

const ICONS = { neutral: Info, info: Info, good: CircleCheck, warning: TriangleAlert, bad: CircleAlert };
const ROLES: Partial<Record<Tone, string>> = { bad: 'alert', good: 'status' };

export function Notice({
  tone,
  title,
  children,
}: {
  tone: Tone;
  title?: string;
  children?: ReactNode;
}): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={ROLES[tone]}>
      <Icon size={18} />
      <div>
        {title && <p className="strong">{title}</p>}
        {children}
      </div>
    </div>
  );
}

export function ErrorNotice({ error, children }: { error: Error | null; children?: ReactNode }): ReactNode {
  if (!error) return null;
  return (
    <Notice tone="bad">
      <p className="lines">{capitalised(error.message)}</p>
      {children}
    </Notice>
  );
}

/** What a reader of a file, or a settlement, assumed. */
export function Notes({ title, notes }: { title: string; notes: string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Notice tone="neutral" title={title}>
      <ul>
        {notes.map((note, index) => (
          <li key={index}>{note}</li>
        ))}
      </ul>
    </Notice>
  );
}
