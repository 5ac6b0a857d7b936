import type { InputIssue, Round } from '@powergavel/contracts';
import { Trash2 } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { capitalised } from '../text/format';
import { Button } from '../ui/button';
import type { Paging } from '../ui/pager';
import { bidFields } from './bid-fields';
import type { DraftRow } from './draft';

interface Props {
  round: Round;
  paging: Paging<DraftRow>;
  issues: InputIssue[];
  /** The units that already have a bid. */
  standing: Set<string>;
  onEdit: (index: number, name: keyof DraftRow, text: string) => void;
  onRemove: (index: number) => void;
}

export function DraftTable({ round, paging, issues, standing, onEdit, onRemove }: Props): ReactNode {
  const id = useId();
  const fields = [{ name: 'unit', label: 'Unit', unit: '' } as const, ...bidFields(round)];
  const messages = new Map(issues.toReversed().map(({ field, message }) => [field, message]));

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
          onChange={({ target }) => onEdit(index, name, target.value)}
        />
        <p id={helpId} className={message ? 'field-error' : 'hint'}>
          {message
            ? capitalised(message)
            : name === 'unit' && standing.has(row.unit.trim()) && 'Replaces your standing bid'}
        </p>
      </td>
    );
  };

  return (
    <table className="draft" aria-label="Bids to submit">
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
                  onClick={() => onRemove(index)}
                />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
