import { allItems, answerOf, type ApiClient, type Reply } from '@powergavel/client';
import type {
  Admission,
  Balance,
  BidRevision,
  Page,
  PublicKey,
  Round,
  RoundDetail,
  RoundStatus,
  RoundTerms,
  Settlement,
  VisibleOutcome,
} from '@powergavel/contracts';
import {
  type InfiniteData,
  keepPreviousData,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useSession } from '../session/context';
import { ofRound } from './client';

/** How often a round is read again, in milliseconds, while it can still change. */
const ROUND_POLLING: Partial<Record<RoundStatus, number>> = { open: 3000, clearing: 600, failed: 3000 };

export function useRound(id: string): UseQueryResult<RoundDetail> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['round', id],
    queryFn: () => answerOf(api.GET('/v1/rounds/{id}', ofRound({ id }))),
    refetchInterval: ({ state }) => (state.data && ROUND_POLLING[state.data.status]) ?? false,
  });
}

export function useTerms(round: Round): UseQueryResult<RoundTerms> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['terms', round.id],
    queryFn: () => answerOf(api.GET('/v1/rounds/{id}/terms', ofRound(round))),
    staleTime: 'static',
  });
}

export function useOutcome(round: Round): UseQueryResult<VisibleOutcome> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['outcome', round.id],
    queryFn: () => answerOf(api.GET('/v1/rounds/{id}/outcome', ofRound(round))),
    staleTime: 'static',
  });
}

export function publicKeys(api: ApiClient): Promise<PublicKey[]> {
  return allItems(() => api.GET('/v1/public-keys'));
}

export function standingBids(api: ApiClient, { id }: Round): Promise<BidRevision[]> {
  return allItems((query) => api.GET('/v1/rounds/{id}/bids', { params: { path: { id }, query } }));
}

export function useStandingBids(round: Round): UseQueryResult<BidRevision[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['bids', round.id, round.status, round.bidCount],
    queryFn: () => standingBids(api, round),
    placeholderData: keepPreviousData,
    // Each reading of opened bids is logged, so they are read once.
    staleTime: round.status === 'cleared' ? 'static' : 0,
  });
}

export function useSettlements(round: Round): UseQueryResult<Settlement[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['settlements', round.id],
    queryFn: () =>
      allItems((query) =>
        api.GET('/v1/rounds/{id}/settlements', { params: { path: { id: round.id }, query } }),
      ),
    refetchInterval: ({ state }) => (state.data?.some(({ status }) => status === 'queued') ? 1000 : false),
  });
}

export function useBalance(round: Round): UseQueryResult<Balance> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['balance', round.id],
    queryFn: () => answerOf(api.GET('/v1/rounds/{id}/balance', ofRound(round))),
  });
}

export function useAdmissions({ id }: Round): UseQueryResult<Admission[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['admissions', id],
    queryFn: () =>
      allItems((query) => api.GET('/v1/rounds/{id}/bidders', { params: { path: { id }, query } })),
  });
}

export type PagedList<Item> = UseInfiniteQueryResult<Item[]>;

function itemsOf<Item>({ pages }: InfiniteData<Page<Item>>): Item[] {
  return pages.flatMap(({ items }) => items);
}

/** A list too long to read whole. */
export function usePagedList<Item>(
  queryKey: unknown[],
  ask: (api: ApiClient, page: { limit: number; cursor?: string }) => Reply<Page<Item>>,
  freshness: { refetchInterval?: number; gcTime?: number; staleTime?: 'static' } = {},
): PagedList<Item> {
  const { api } = useSession();
  return useInfiniteQuery({
    queryKey: ['list', ...queryKey],
    queryFn: ({ pageParam }) => answerOf(ask(api, { limit: 200, cursor: pageParam })),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: itemsOf<Item>,
    ...freshness,
  });
}

/** A list's filters, as they stand in the page's address. The server checks them. */
export type Filters = Record<string, string>;

export function useRounds(filters: Filters, refetchInterval?: number): PagedList<Round> {
  return usePagedList(
    ['rounds', filters],
    (api, page) => api.GET('/v1/rounds', { params: { query: { ...filters, ...page } } }),
    { refetchInterval, gcTime: 0 },
  );
}

export function useRevisions(
  { id }: Round,
  filters: Filters = {},
  staleTime?: 'static',
): PagedList<BidRevision> {
  return usePagedList(
    ['revisions', id, filters],
    (api, page) =>
      api.GET('/v1/rounds/{id}/revisions', { params: { path: { id }, query: { ...filters, ...page } } }),
    { staleTime },
  );
}
