import { formatCount } from '@powergavel/contracts';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button';

export interface Paging<Item> {
  shown: Item[];
  /** The index of the first item shown. */
  first: number;
  size: number;
  total: number;
  /** Turns to the page that holds this index. */
  show: (index: number) => void;
}

export function usePaging<Item>(items: Item[], size: number): Paging<Item> {
  const [wanted, show] = useState(0);
  const first = Math.floor(Math.max(0, Math.min(wanted, items.length - 1)) / size) * size;
  return { shown: items.slice(first, first + size), first, size, total: items.length, show };
}

export function Pager({ paging, noun }: { paging: Paging<unknown>; noun: string }): ReactNode {
  const { first, size, total, show } = paging;
  if (total <= size) return null;
  const last = Math.min(first + size, total);
  return (
    <div className="pager">
      <Button
        tone="quiet"
        icon={ChevronLeft}
        aria-label={`Previous ${noun}`}
        disabled={first === 0}
        onClick={() => show(first - size)}
      />
      <span aria-live="polite">
        {formatCount(first + 1)}–{formatCount(last)} of {formatCount(total)} {noun}
      </span>
      <Button
        tone="quiet"
        icon={ChevronRight}
        aria-label={`Next ${noun}`}
        disabled={last === total}
        onClick={() => show(last)}
      />
    </div>
  );
}
