import { describeIssue, honouredFields, type InputIssue, type Round } from '@powergavel/contracts';
import { SlidersHorizontal, Trash2 } from 'lucide-react';
import { Fragment, type ReactNode, useId } from 'react';

import { echoOf } from '../text/typed';
import { Button } from '../ui/button';
import { standingAlone } from '../ui/form';
import { Pager } from '../ui/pager';
import { bidFields } from './bid-columns';
import { type CellName, type DraftRow, placeOf } from './draft';
import { describeLimits } from './limits/limits';
import { cellsOf } from './paste';
import type { Draft } from './use-draft';

interface Props {
  round: Round;
  draft: Draft;
  faults: InputIssue[];
  /** The units that already have a bid. */
  standing: Set<string>;
  onChange: (rows: DraftRow[]) => void;
  onLimits: (index: number) => void;
  onPaste: (cells: string[][], at: { index: number; name: CellName }) => void;
}

export function DraftTable({
  round,
  draft,
  faults,
  standing,
  onChange,
  onLimits,
  onPaste,
}: Props): ReactNode {
  const { rows, paging } = draft;
  const id = useId();
  const fields = [{ name: 'unit', label: 'Unit', unit: '' } as const, ...bidFields(round)];
  const messages = new Map(faults.toReversed().map(({ field, message }) => [field, message]));

  const cell = (row: DraftRow, index: number, { name, label, unit }: (typeof fields)[number]): ReactNode => {
    const { echo, fault } = name === 'unit' ? {} : echoOf(row[name], unit);
    const message = messages.get(`bids[${index}].${name}`) ?? fault;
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
          onPaste={(event) => {
            const cells = cellsOf(event.clipboardData.getData('text/plain'));
            if (!cells) return;
            event.preventDefault();
            onPaste(cells, { index, name });
          }}
        />
        <p id={helpId} className={message ? 'field-error' : 'echo'}>
          {message
            ? standingAlone(message)
            : (echo ?? (name === 'unit' && standing.has(row.unit.trim()) && 'Replaces your standing bid'))}
        </p>
      </td>
    );
  };

  const hasLimits = honouredFields(round).length > 0;
  const limitsLine = ({ limits = {} }: DraftRow, index: number): ReactNode => {
    const lines = describeLimits(limits, round.currency);
    const own = faults.filter(
      (fault) => placeOf(fault)?.index === index && placeOf(fault)?.name === 'limits',
    );
    if (lines.length + own.length === 0) return null;
    return (
      <tr className="limits">
        <td colSpan={fields.length + 1}>
          <p className="echo">{lines.join(' · ')}</p>
          <p className="field-error lines">
            {own
              .map(({ field, message }) =>
                describeIssue({ field: field.replace(`bids[${index}].`, ''), message }),
              )
              .join('\n')}
          </p>
        </td>
      </tr>
    );
  };

  return (
    <div>
      <table
        ref={draft.table}
        className={hasLimits ? 'draft with-limits' : 'draft'}
        aria-label="Bids to submit"
      >
        <thead>
          <tr>
            {fields.map(({ name, label, unit }) => (
              <th key={name} scope="col">
                {label} <span className="unit">{unit && `${name}, ${unit}`}</span>
              </th>
            ))}
            <th scope="col">
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {paging.shown.map((row, offset) => {
            const index = paging.first + offset;
            return (
              <Fragment key={index}>
                <tr>
                  {fields.map((field) => cell(row, index, field))}
                  <td>
                    {hasLimits && (
                      <Button
                        tone="quiet"
                        icon={SlidersHorizontal}
                        name={`bids[${index}].limits`}
                        aria-label={`Limits and steps, row ${index + 1}`}
                        onClick={() => onLimits(index)}
                      >
                        Limits
                      </Button>
                    )}
                    <Button
                      tone="quiet"
                      icon={Trash2}
                      aria-label={`Remove row ${index + 1}`}
                      onClick={() => onChange(rows.toSpliced(index, 1))}
                    />
                  </td>
                </tr>
                {limitsLine(row, index)}
              </Fragment>
            );
          })}
        </tbody>
      </table>
      <Pager paging={paging} noun="rows" />
    </div>
  );
}
