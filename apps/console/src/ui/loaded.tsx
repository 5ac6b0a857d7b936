import { ApiError } from '@powergavel/client';
import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { ErrorNotice } from './notice';

interface Loadable<Data> {
  data: Data | undefined;
  error: Error | null;
  isFetching: boolean;
  refetch: () => unknown;
}

export function Loading({ children = 'Loading…' }: { children?: ReactNode }): ReactNode {
  return (
    <p className="loading" role="status">
      <LoaderCircle size={18} className="spin" /> {children}
    </p>
  );
}

/** Shows a query's data, or why there is none. Data that could not be refreshed stays, under the reason. */
export function Loaded<Data>(props: {
  query: Loadable<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { data, error, isFetching, refetch } = props.query;
  return (
    <>
      <ErrorNotice error={error}>
        {!(error instanceof ApiError && !error.isTransient) && (
          <Button busy={isFetching} onClick={() => refetch()}>
            Try again
          </Button>
        )}
      </ErrorNotice>
      {data === undefined ? !error && <Loading /> : props.children(data)}
    </>
  );
}
