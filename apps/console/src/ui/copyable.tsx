import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from './button';

export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // A page served over plain HTTP has no clipboard: select the text for its reader to copy.
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  };
  return (
    <div className="field" role="group" aria-label={label}>
      <span className="label">{label}</span>
      <div className="copyable">
        <code ref={code}>{text}</code>
        <Button tone="quiet" icon={copied === text ? Check : Copy} aria-live="polite" onClick={copy}>
          {copied === text ? 'Copied' : 'Copy'}
        </Button>
      </div>
    </div>
  );
}
