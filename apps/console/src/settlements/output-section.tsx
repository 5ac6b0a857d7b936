import { answerOf, type ApiClient } from '@powergavel/client';
import {
  formatCount,
  type PathPage,
  type Round,
  type Settlement,
  unitKey,
  type VisibleOutcome,
} from '@powergavel/contracts';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useOutcome } from '../api/queries';
import { OutputChart } from '../charts/output-chart';
import { DownloadButton } from '../files/download-button';
import { useSession } from '../session/context';
import { type Clock, clockOf } from '../text/clock';
import { Button } from '../ui/button';
import { Loaded } from '../ui/loaded';
import { Section } from '../ui/page';
import { outputLayers } from './output-layers';

/** A week of hours. */
const WINDOW = 168;

/** A large round's pages are short, so a window may take several. */
async function readWindow(
  api: ApiClient,
  path: { id: string; settlementId: string },
  first: number,
): Promise<PathPage> {
  const read = (from: number): Promise<PathPage> =>
    answerOf(
      api.GET('/v1/rounds/{id}/settlements/{settlementId}/path', {
        params: { path, query: { cursor: String(from), limit: first + WINDOW - from } },
      }),
    );
  let page = await read(first);
  while (page.nextCursor !== null && page.items.length < WINDOW) {
    const next = await read(first + page.items.length);
    page = { ...next, items: [...page.items, ...next.items] };
  }
  return page;
}

/** The value, once it has stopped changing: a dragged slider asks for one window, not for each that it passes. */
function useSettled(value: number): number {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 150);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

function expectedEnergyOf({ units }: PathPage, outcome?: VisibleOutcome): number[] {
  const energy = new Map(outcome?.plan.map((row) => [unitKey(row), row.energyPerPeriod]));
  return units.map((unit) => energy.get(unitKey(unit)) ?? 1);
}

export function OutputSection({ round, settlement }: { round: Round; settlement: Settlement }): ReactNode {
  const { api, me } = useSession();
  const outcome = useOutcome(round).data;
  const path = { id: round.id, settlementId: settlement.id };
  const clock = clockOf(round);
  const [first, setFirst] = useState(settlement.from ?? 0);
  const asked = useSettled(first);
  const periods = useQuery({
    queryKey: ['path', settlement.id, asked],
    queryFn: () => readWindow(api, path, asked),
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 30_000,
  });
  const source = settlement.kind === 'metered' ? 'The metered demand' : 'One simulated run of demand';
  const reading =
    me.role === 'bidder'
      ? 'and what your units produce in it.'
      : 'and the output that serves it. Output above the line is spilled, since a running unit cannot go below its minimum.';
  return (
    <Section
      title="The plan at work"
      lead={`${source}, ${reading}`}
      actions={
        <DownloadButton
          tone="quiet"
          ask={(api) =>
            api.GET('/v1/rounds/{id}/settlements/{settlementId}/path.csv', {
              params: { path },
              parseAs: 'blob',
            })
          }
          fileName={`path-${settlement.id}.csv`}
        >
          Every period as CSV
        </DownloadButton>
      }
    >
      <Loaded query={periods}>
        {(page) => (
          <>
            <OutputChart
              first={page.items[0].period}
              demand={page.items.map(({ demand }) => demand)}
              layers={outputLayers(page, expectedEnergyOf(page, outcome))}
              clock={clock}
            />
            {page.periods > WINDOW && (
              <WindowSlider
                start={settlement.from ?? 0}
                clock={clock}
                first={first}
                total={page.periods}
                onChange={setFirst}
              />
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}

function WindowSlider({
  start,
  clock,
  first,
  total,
  onChange,
}: {
  clock: Clock;
  /** The period in which the path begins. */
  start: number;
  first: number;
  total: number;
  onChange: (first: number) => void;
}): ReactNode {
  const last = start + total - WINDOW;
  const shown =
    clock.span(first, first + WINDOW) + (clock.isDated || start > 0 ? '' : ` of ${formatCount(total)}`);
  return (
    <div className="pager slider">
      <Button
        tone="quiet"
        icon={ChevronLeft}
        aria-label="Earlier periods"
        disabled={first === start}
        onClick={() => onChange(Math.max(start, first - WINDOW))}
      />
      <input
        type="range"
        aria-label="Periods shown"
        aria-valuetext={shown}
        min={start}
        max={last}
        value={first}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <Button
        tone="quiet"
        icon={ChevronRight}
        aria-label="Later periods"
        disabled={first === last}
        onClick={() => onChange(Math.min(last, first + WINDOW))}
      />
      <span>{shown}</span>
    </div>
  );
}
