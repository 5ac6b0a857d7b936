import { answerOf } from '@powergavel/client';
import type { Round, RoundStatus } from '@powergavel/contracts';
import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ofRound } from '../api/client';
import { useSession } from '../session/context';
import { counted } from '../text/format';
import { timeWithZone } from '../text/time';
import { Button } from '../ui/button';
import { ConfirmDialog } from '../ui/dialog';

type Action = 'cancel' | 'close' | 'retry';

const OFFERED: Partial<Record<RoundStatus, Action[]>> = {
  open: ['cancel', 'close'],
  failed: ['cancel', 'retry'],
};

const WORDING: Record<Action, { label: string; confirm: string; effect: (round: Round) => string }> = {
  cancel: {
    label: 'Cancel the round',
    confirm: 'Cancel it for good',
    effect: () =>
      'Nobody wins and nobody is paid. Its bids stay sealed for ever, and it cannot be opened again.',
  },
  close: {
    label: 'Close the round',
    confirm: 'Close and clear',
    effect: ({ bidCount, closesAt }) =>
      [
        closesAt && `Bidders were told that they have until ${timeWithZone(closesAt)}.`,
        bidCount === 0
          ? 'Nobody has bid, so the backstop would serve all of the demand at the reserve price.'
          : `The auction will clear with the ${counted(bidCount, 'unit')} on offer.`,
        'No bid can be placed or changed afterwards.',
      ]
        .filter(Boolean)
        .join(' '),
  },
  retry: {
    label: 'Retry the clearing',
    confirm: 'Retry',
    effect: () => 'The auction runs again on the same bids. Bidding does not reopen.',
  },
};

export function RoundActions({ round }: { round: Round }): ReactNode {
  const { api } = useSession();
  const cache = useQueryClient();
  const [asking, setAsking] = useState<Action>();
  const perform = async (action: Action): Promise<void> => {
    await answerOf(api.POST(`/v1/rounds/{id}/${action}`, ofRound(round)));
    await cache.invalidateQueries({ queryKey: ['round', round.id] });
  };
  return (
    <>
      {OFFERED[round.status]?.map((action) => (
        <Button
          key={action}
          tone={action === 'cancel' ? 'plain' : 'primary'}
          onClick={() => setAsking(action)}
        >
          {WORDING[action].label}
        </Button>
      ))}
      {asking && (
        <ConfirmDialog
          title={`${WORDING[asking].label}?`}
          confirm={WORDING[asking].confirm}
          danger={asking === 'cancel'}
          onConfirm={() => perform(asking)}
          onClose={() => setAsking(undefined)}
        >
          {WORDING[asking].effect(round)}
        </ConfirmDialog>
      )}
    </>
  );
}
