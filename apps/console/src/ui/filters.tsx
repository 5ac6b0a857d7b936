import { Search } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useSearchParams } from 'react-router';
import { Button } from './button';
import { SelectField, TextField } from './field';

const DAY_EDGES = { start: '00:00:00.000', end: '23:59:59.999' };

export interface Filter {
  /** The query parameter, both in the page's address and in the API. */
  name: string;
  label: string;
  /** Makes it a day on the reader's own clock, of which this edge is the bound. */
  day?: keyof typeof DAY_EDGES;
  options?: [value: string, label: string][];
}

/** Filters live in the address, so a search survives a reload and can be passed on. */
function useFilterValues(filters: Filter[]): Record<string, string> {
  const [params] = useSearchParams();
  return Object.fromEntries(
    [...params].filter(([name, value]) => value && filters.some((filter) => filter.name === name)),
  );
}

/** The filters as the API takes them. It would read a bare date as a UTC day, so days go as moments. */
export function useFilterQuery(filters: Filter[]): Record<string, string> {
  const entries = Object.entries(useFilterValues(filters)).map(([name, value]): [string, string] => {
    const day = filters.find((filter) => filter.name === name)?.day;
    return [name, (day && new Date(`${value}T${DAY_EDGES[day]}`).toJSON()) ?? value];
  });
  return Object.fromEntries(entries);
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
      {filters.map(({ name, label, day, options }) => {
        const field = {
          label,
          value: typed[name] ?? '',
          onChange: (value: string) => setTyped({ ...typed, [name]: value }),
        };
        return options ? (
          <SelectField key={name} {...field} options={[['', 'Any'], ...options]} />
        ) : (
          <TextField key={name} {...field} type={day && 'date'} />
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
