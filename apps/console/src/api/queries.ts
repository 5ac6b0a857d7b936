import type {
  BidRevision,
  Page,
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
import type { Query } from './client';

/** How often a round is read again, in milliseconds, while it can still change. */
const ROUND_POLLING: Partial<Record<RoundStatus, number>> = { open: 3000, clearing: 600, failed: 3000 };

export function useRound(id: string): UseQueryResult<RoundDetail> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['round', id],
    queryFn: () => api.get<RoundDetail>(`/rounds/${encodeURIComponent(id)}`),
    refetchInterval: ({ state }) => (state.data && ROUND_POLLING[state.data.status]) ?? false,
  });
}

export function useTerms(round: Round): UseQueryResult<RoundTerms> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['terms', round.id],
    queryFn: () => api.get<RoundTerms>(`/rounds/${round.id}/terms`),
    staleTime: 'static',
  });
}

export function useOutcome(round: Round): UseQueryResult<VisibleOutcome> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['outcome', round.id],
    queryFn: () => api.get<VisibleOutcome>(`/rounds/${round.id}/outcome`),
    staleTime: 'static',
  });
}

export function useStandingBids(round: Round): UseQueryResult<BidRevision[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['bids', round.id, round.status, round.bidCount],
    queryFn: () => api.getAll<BidRevision>(`/rounds/${round.id}/bids`),
    placeholderData: keepPreviousData,
    // Each reading of opened bids is logged, so they are read once.
    staleTime: round.status === 'cleared' ? 'static' : 0,
  });
}

export function useSettlements(round: Round): UseQueryResult<Settlement[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ['settlements', round.id],
    queryFn: () => api.getAll<Settlement>(`/rounds/${round.id}/settlements`),
    refetchInterval: ({ state }) => (state.data?.some(({ status }) => status === 'queued') ? 1000 : false),
  });
}

export type PagedList<Item> = UseInfiniteQueryResult<Item[]>;

function itemsOf<Item>({ pages }: InfiniteData<Page<Item>>): Item[] {
  return pages.flatMap(({ items }) => items);
}

/** A list too long to read whole. */
export function usePagedList<Item>(
  path: string,
  filters: Query,
  freshness: { refetchInterval?: number; gcTime?: number; staleTime?: 'static' } = {},
): PagedList<Item> {
  const { api } = useSession();
  return useInfiniteQuery({
    queryKey: ['list', path, filters],
    queryFn: ({ pageParam }) => api.get<Page<Item>>(path, { ...filters, limit: 200, cursor: pageParam }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: itemsOf<Item>,
    ...freshness,
  });
}
