import type { InputIssue, Round } from '@powergavel/contracts';
import { Trash2 } from 'lucide-react';
import { type ReactNode, useId } from 'react';

import { Button } from '../ui/button';
import { standingAlone } from '../ui/form';
import { Pager } from '../ui/pager';
import { bidFields } from './bid-columns';
import type { DraftRow } from './draft';
import type { Draft } from './use-draft';

interface Props {
  round: Round;
  draft: Draft;
  faults: InputIssue[];
  /** The units that already have a bid. */
  standing: Set<string>;
  onChange: (rows: DraftRow[]) => void;
}

export function DraftTable({ round, draft, faults, standing, onChange }: Props): ReactNode {
  const { rows, paging } = draft;
  const id = useId();
  const fields = [{ name: 'unit', label: 'Unit', unit: '' } as const, ...bidFields(round)];
  const messages = new Map(faults.toReversed().map(({ field, message }) => [field, message]));

  const cell = (row: DraftRow, index: number, { name, label, unit }: (typeof fields)[number]): ReactNode => {
    const message = messages.get(`bids[${index}].${name}`);
    const helpId = `${id}-${index}-${name}`;
    return (
      <td key={name} data-label={unit ? `${label} (${unit})` : label}>
        <input
          name={`bids[${index}].${name}`}
          aria-label={`${label}, row ${index + 1}`}
          aria-invalid={message !== undefined}
          aria-describedby={helpId}
          autoComplete="off"
          // A phone's decimal keypad has no minus, which an energy cost may need.
          inputMode={name === 'unit' || name === 'c' ? 'text' : 'decimal'}
          placeholder={name === 'b' ? '0' : undefined}
          value={row[name]}
          onChange={({ target }) => onChange(rows.with(index, { ...row, [name]: target.value }))}
        />
        <p id={helpId} className={message ? 'field-error' : 'hint'}>
          {message
            ? standingAlone(message)
            : name === 'unit' && standing.has(row.unit.trim()) && 'Replaces your standing bid'}
        </p>
      </td>
    );
  };

  return (
    <div>
      <table ref={draft.table} className="draft" aria-label="Bids to submit">
        <thead>
          <tr>
            {fields.map(({ name, label, unit }) => (
              <th key={name} scope="col">
                {label} <span className="unit">{unit && `${name}, ${unit}`}</span>
              </th>
            ))}
            <th scope="col">
              <span className="visually-hidden">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {paging.shown.map((row, offset) => {
            const index = paging.first + offset;
            return (
              <tr key={index}>
                {fields.map((field) => cell(row, index, field))}
                <td>
                  <Button
                    tone="quiet"
                    icon={Trash2}
                    aria-label={`Remove row ${index + 1}`}
                    onClick={() => onChange(rows.toSpliced(index, 1))}
                  />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <Pager paging={paging} noun="rows" />
    </div>
  );
}
