import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from './button';

/** Copies a text. A page served over plain HTTP has no clipboard: there it calls `onRefused`. */
function useCopy(text: string, onRefused: () => void): { isCopied: boolean; copy: () => void } {
  const [copied, setCopied] = useState<string>();
  const write = async (): Promise<void> => navigator.clipboard.writeText(text);
  return { isCopied: copied === text, copy: () => void write().then(() => setCopied(text), onRefused) };
}

export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const code = useRef<HTMLElement>(null);
  const { isCopied, copy } = useCopy(
    text,
    () => code.current && getSelection()?.selectAllChildren(code.current),
  );
  return (
    <div className="field" role="group" aria-label={label}>
      <span className="label">{label}</span>
      <div className="copyable">
        <code ref={code}>{text}</code>
        <Button tone="quiet" icon={isCopied ? Check : Copy} aria-live="polite" onClick={copy}>
          {isCopied ? 'Copied' : 'Copy'}
        </Button>
      </div>
    </div>
  );
}

/** A long id or hash in a table: its start is shown, and the whole is copied. */
export function Shortened({ label, text, shown }: { label: string; text: string; shown: string }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  const { isCopied, copy } = useCopy(text, () => setWhole(true));
  return (
    <>
      {isWhole ? text : shown}
      <Button
        tone="quiet"
        icon={isCopied ? Check : Copy}
        aria-label={`Copy the whole ${label}`}
        onClick={copy}
      />
    </>
  );
}
