import { Search } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useSearchParams } from 'react-router';
import { Button } from './button';
import { SelectField, TextField } from './field';

export interface Filter {
  /** The query parameter, both in the page's address and in the API. */
  name: string;
  label: string;
  type?: 'date';
  options?: [value: string, label: string][];
}

/** Filters live in the address, so a search survives a reload and can be passed on. */
export function useFilterValues(filters: Filter[]): Record<string, string> {
  const [params] = useSearchParams();
  return Object.fromEntries(
    [...params].filter(([name, value]) => value && filters.some((filter) => filter.name === name)),
  );
}

export function FilterBar({ label, filters }: { label: string; filters: Filter[] }): ReactNode {
  const [params, setParams] = useSearchParams();
  const applied = useFilterValues(filters);
  const [typed, setTyped] = useState(applied);
  useEffect(() => setTyped(applied), [params]);

  const apply = (values: Record<string, string>): void => {
    const trimmed = Object.entries(values).map(([name, value]): [string, string] => [name, value.trim()]);
    setParams(trimmed.filter(([, value]) => value !== ''));
  };
  return (
    <form
      role="search"
      aria-label={label}
      className="filters"
      onSubmit={(event) => {
        event.preventDefault();
        apply(typed);
      }}
    >
      {filters.map(({ name, label, type, options }) => {
        const field = {
          label,
          value: typed[name] ?? '',
          onChange: (value: string) => setTyped({ ...typed, [name]: value }),
        };
        return options ? (
          <SelectField key={name} {...field} options={[['', 'Any'], ...options]} />
        ) : (
          <TextField key={name} {...field} type={type} />
        );
      })}
      <div className="row">
        <Button type="submit" icon={Search}>
          Search
        </Button>
        {Object.keys(applied).length > 0 && (
          <Button tone="quiet" onClick={() => apply({})}>
            Clear
          </Button>
        )}
      </div>
    </form>
  );
}
