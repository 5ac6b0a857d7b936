import {
  BID_ROLES,
  type ColumnMapping,
  type ColumnRole,
  type FileColumns,
  LOAD_ROLES,
  mappingText,
  parseMapping,
} from '@powergavel/contracts';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId } from 'react';
import { CheckboxesField, SelectField } from '../ui/field';
import { Loaded } from '../ui/loaded';
import type { FileKind, Query } from './imports';
import { listOf } from './read-options';
import { type FileReading, headerOptionsOf } from './use-file-reading';

type Column = FileColumns['columns'][number];
type Roles = Record<string, ColumnRole | undefined>;

const ROLES: Record<FileKind, Roles> = { bids: BID_ROLES, demand: LOAD_ROLES };
/** What a table may have no column for. */
const MAY_BE_ZERO: Record<FileKind, string[]> = { bids: ['D', 'pMin', 'c'], demand: [] };

const mappingsOf = (options: Query): ColumnMapping[] =>
  listOf(options.map).flatMap((text) => parseMapping(text) ?? []);

/** Shows each column of the file with its first cells, and lets the user say what it is and in what unit. */
export function ColumnMappingStep({
  kind,
  file,
  reading,
}: {
  kind: FileKind;
  file: File;
  reading: FileReading<unknown>;
}): ReactNode {
  const { options, change, columnsOf } = reading;
  const query = useQuery({
    queryKey: ['columns', useId(), file.name, file.lastModified, file.size, headerOptionsOf(options)],
    queryFn: () => columnsOf(file, options),
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });
  const mappings = mappingsOf(options);
  const say = (column: string, mapping?: ColumnMapping): void => {
    const others = mappings.filter((other) => other.column !== column);
    const zero = listOf(options.zero).filter((role) => role !== mapping?.role);
    change({
      ...options,
      map: [...others, ...(mapping ? [mapping] : [])].map(mappingText),
      ...(options.zero && { zero }),
    });
  };
  const roleOf = ({ name, role }: Column): string | undefined =>
    mappings.find(({ column }) => column === name)?.role ?? role;

  return (
    <Loaded query={query}>
      {(columns) => {
        if (columns.length === 0)
          return <p className="muted">This file’s format fixes what each of its parts is.</p>;
        const lacking = MAY_BE_ZERO[kind].filter(
          (role) => !columns.some((column) => roleOf(column) === role),
        );
        return (
          <>
            <p className="muted">
              Say what a column is, then read the file again. What you say is remembered in this browser for
              files with the same columns.
            </p>
            <div className="fields">
              {columns.map((column) => (
                <ColumnField
                  key={column.name}
                  column={column}
                  roles={ROLES[kind]}
                  mapping={mappings.find((said) => said.column === column.name)}
                  onChange={(mapping) => say(column.name, mapping)}
                />
              ))}
            </div>
            {lacking.length > 0 && (
              <CheckboxesField
                label="The file has no column for these. Take as 0:"
                options={lacking.map((role) => [role, ROLES[kind][role]?.label ?? role])}
                value={listOf(options.zero)}
                onChange={(zero) => change({ ...options, zero })}
              />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function ColumnField(props: {
  column: Column;
  roles: Roles;
  mapping?: ColumnMapping;
  onChange: (mapping?: ColumnMapping) => void;
}): ReactNode {
  const { roles, mapping, onChange } = props;
  const { name, samples, role: found } = props.column;
  const role = mapping?.role ?? found;
  const units = roles[role ?? '']?.units ?? [];
  return (
    <div className="stack">
      <SelectField
        label={name}
        hint={`First cells: ${samples.map((cell) => cell || '–').join(' · ')}`}
        options={[
          ['', found ? `Automatic: ${roles[found]?.label}` : 'Automatic: not recognised'],
          ...Object.entries(roles).map(([value, option]) => [value, option?.label ?? value] as const),
        ]}
        value={mapping?.role ?? ''}
        onChange={(chosen) => onChange(chosen ? { column: name, role: chosen } : undefined)}
      />
      {role !== undefined && units.length > 1 && (
        <SelectField
          label={`Unit of ${name}`}
          options={[['', 'As its header says'], ...units.map((unit) => [unit, unit] as const)]}
          value={mapping?.unit ?? ''}
          onChange={(unit) => onChange({ column: name, role, unit })}
        />
      )}
    </div>
  );
}
