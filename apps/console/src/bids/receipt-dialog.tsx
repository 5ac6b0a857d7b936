import type { Receipt, Round } from '@powergavel/contracts';
import { useQuery } from '@tanstack/react-query';
import { CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { useStandingBids } from '../api/queries';
import { useSession } from '../session/context';
import { counted, exact } from '../text/format';
import { timeWithZone } from '../text/time';
import { Copyable } from '../ui/copyable';
import { Dialog } from '../ui/dialog';
import { Figures } from '../ui/figures';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { bidFields } from './bid-columns';
import { CHECKS, checkReceipts, hasFixedBids, type Verdict } from './check-receipts';
import { describeLimits } from './limits/limits';
import { SaveReceiptsButton } from './save-receipts-button';

const UNITS_NAMED = 10;

/** Shows receipts, and checks them in this browser. */
export function ReceiptDialog({
  round,
  receipts,
  onClose,
}: {
  round: Round;
  receipts: Receipt[];
  onClose: () => void;
}): ReactNode {
  const { api } = useSession();
  const verdicts = useQuery({
    queryKey: ['verdicts', useId(), hasFixedBids(round)],
    queryFn: () => checkReceipts(api, round, receipts),
    staleTime: 'static',
    gcTime: 0,
  });
  const only = receipts.length === 1 ? receipts[0] : undefined;
  return (
    <Dialog
      title={only ? `Receipt for ${only.statement.unit}` : counted(receipts.length, 'receipt')}
      onClose={onClose}
    >
      {only ? <Contents round={round} receipt={only} /> : <p className="muted">{tallyOf(receipts)}</p>}
      <Loaded query={verdicts}>{(checked) => <Findings round={round} verdicts={checked} />}</Loaded>
      <SaveReceiptsButton receipts={receipts} />
    </Dialog>
  );
}

function tallyOf(receipts: Receipt[]): string {
  const withdrawals = receipts.filter(({ statement }) => statement.action === 'withdraw').length;
  const units = new Set(receipts.map(({ statement }) => statement.unit)).size;
  return `${counted(receipts.length - withdrawals, 'bid')} and ${counted(withdrawals, 'withdrawal')}, for ${counted(units, 'unit')}. A unit’s last revision is the one that counts.`;
}

function Contents({ round, receipt: { statement, opening } }: { round: Round; receipt: Receipt }): ReactNode {
  const { values } = opening;
  return (
    <>
      <p className="muted">
        Revision {statement.revision}, {values ? 'placed' : 'a withdrawal, made'} on{' '}
        {timeWithZone(statement.receivedAt)}.
      </p>
      {values && (
        <Figures
          figures={bidFields(round).map(({ name, label, unit }) => ({
            label,
            value: exact(values[name]),
            note: unit,
          }))}
        />
      )}
      {values && <p className="hint lines">{describeLimits(values, round.currency).join('\n')}</p>}
    </>
  );
}

function Findings({ round, verdicts }: { round: Round; verdicts: Verdict[] }): ReactNode {
  const distinct = (values: (string | undefined)[]): string[] => [
    ...new Set(values.flatMap((value) => value ?? [])),
  ];
  const roots = distinct(verdicts.map(({ root }) => root));
  return (
    <>
      <Conclusion round={round} verdicts={verdicts} />
      <ul className="checks">
        {Object.entries(CHECKS).map(([name, claim]) => (
          <CheckLine
            key={name}
            claim={claim}
            results={verdicts.map(({ passed }) => passed[name as keyof typeof CHECKS])}
          />
        ))}
      </ul>
      {distinct(verdicts.map(({ signer }) => signer)).map((signer) => (
        <Copyable key={signer} label="Signing key" text={signer} />
      ))}
      {roots.map((root) => (
        <Copyable key={root} label="Root of the list of bids" text={root} />
      ))}
      {roots.length > 0 && <p className="hint">An auditor should see the same key and the same root.</p>}
    </>
  );
}

function unitsOf(verdicts: Verdict[]): string {
  const units = verdicts.slice(0, UNITS_NAMED).map(({ receipt }) => receipt.statement.unit);
  return (
    units.join(', ') + (verdicts.length > UNITS_NAMED ? ` and ${verdicts.length - UNITS_NAMED} more` : '')
  );
}

function Conclusion({ round, verdicts }: { round: Round; verdicts: Verdict[] }): ReactNode {
  const standing = new Map(useStandingBids(round).data?.map(({ unit, revision }) => [unit, revision]));
  const failed = verdicts.filter(({ passed }) => Object.values(passed).includes(false));
  // An earlier revision is no surprise where the one that took its place is here too.
  const latest = new Map(
    verdicts
      .toSorted((a, b) => a.receipt.statement.revision - b.receipt.statement.revision)
      .map((verdict) => [verdict.receipt.statement.unit, verdict]),
  );
  const overtaken = [...latest.values()].filter(({ receipt: { statement } }) =>
    statement.action === 'place'
      ? standing.get(statement.unit) !== statement.revision
      : standing.has(statement.unit),
  );
  if (failed.length > 0) {
    return (
      <Notice tone="bad" title="A check failed">
        Keep the receipt and take it to an auditor. It concerns {unitsOf(failed)}.
      </Notice>
    );
  }
  if (overtaken.length > 0) {
    return (
      <Notice tone="warning" title="On record, but not the last revision">
        A later revision took its place for {unitsOf(overtaken)}. If you made none, tell an auditor.
      </Notice>
    );
  }
  if (hasFixedBids(round))
    return (
      <Notice tone="good" title="Counted">
        This browser made every check below.
      </Notice>
    );
  return (
    <Notice tone="info" title="Signed and received">
      {round.status === 'open'
        ? 'Come back after the close to see that it was counted.'
        : 'The round was cancelled, so no bid was counted.'}
    </Notice>
  );
}

function CheckLine({ claim, results }: { claim: string; results: (boolean | undefined)[] }): ReactNode {
  const [Icon, tone, word] = results.includes(false)
    ? ([CircleX, 'failed', 'Failed'] as const)
    : results.includes(undefined)
      ? ([CircleDashed, 'muted', 'Not checked'] as const)
      : ([CircleCheck, 'passed', 'Passed'] as const);
  return (
    <li className={tone}>
      <Icon size={18} />
      <span>
        <span className="visually-hidden">{word}: </span>
        {claim}
      </span>
    </li>
  );
}
