import type { ReactNode } from 'react';

export interface Figure {
  label: string;
  value: ReactNode;
  note?: ReactNode;
}

/** Labelled values: `large` for a page's headline figures, otherwise a plain grid. */
export function Figures({ figures, large }: { figures: Figure[]; large?: boolean }): ReactNode {
  return (
    <dl className={large ? 'figures large' : 'figures'}>
      {figures.map(({ label, value, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className="value">{value}</dd>
          {note && <dd className="note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
