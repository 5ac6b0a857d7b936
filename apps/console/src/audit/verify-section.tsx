import type { Finding, PaymentRange, ProvenRanges } from '@powergavel/audit';
import { answerOf } from '@powergavel/client';
import type { Round } from '@powergavel/contracts';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { publicKeys } from '../api/queries';
import { FileButton } from '../files/file-button';
import { useSession } from '../session/context';
import { counted } from '../text/format';
import { Button } from '../ui/button';
import { type Column, moneyColumn, nameColumn, pinned } from '../ui/columns';
import { Copyable } from '../ui/copyable';
import { DataTable } from '../ui/data-table';
import { Loading } from '../ui/loaded';
import { ErrorNotice, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { bundleOf } from './bundle-of';
import { verifyInBrowser } from './verifier';
import type { Verification } from './verifier/verification';

const FINDING_COLUMNS: Column<Finding>[] = [
  { header: 'Kind', value: ({ code }) => code },
  nameColumn('Where', ({ place }) => place || 'The file'),
  nameColumn('Finding', ({ message }) => message),
];

export function VerifySection({ round }: { round: Round }): ReactNode {
  const { api } = useSession();
  const cache = useQueryClient();
  const [keyFile, setKeyFile] = useState<File>();
  const verify = useMutation({
    mutationFn: async (saved?: File) => {
      // A saved answer of the API holds its keys as JSON strings.
      const keys = keyFile
        ? [(await keyFile.text()).replaceAll('\\n', '\n')]
        : (await publicKeys(api)).map(({ publicKey }) => publicKey);
      return verifyInBrowser({ bundle: saved ?? (await answerOf(bundleOf(api, round))), keys });
    },
    onSettled: () => cache.invalidateQueries({ queryKey: ['list', 'events'] }),
  });
  const trust = (file: File): void => {
    setKeyFile(file);
    verify.reset();
  };
  return (
    <Section
      title="Verify it in this browser"
      lead={`It runs the verifier of the command on every signature, bid, cost and payment, against ${keyFile ? `the keys in ${keyFile.name}` : 'the keys that the server gives now'}.`}
    >
      <div className="row">
        <Button
          tone="primary"
          icon={ShieldCheck}
          busy={verify.isPending}
          onClick={() => verify.mutate(undefined)}
        >
          Verify this round
        </Button>
        <FileButton label="Verify a saved bundle" onFile={verify.mutate} />
        <FileButton label="Use my copy of the key" onFile={trust} />
      </div>
      {verify.isPending && <Loading>Verifying…</Loading>}
      <ErrorNotice error={verify.error} />
      {verify.data && <Report round={round} report={verify.data} isOwnKey={keyFile !== undefined} />}
    </Section>
  );
}

function Report({
  round,
  report,
  isOwnKey,
}: {
  round: Round;
  report: Verification;
  isOwnKey: boolean;
}): ReactNode {
  const { ok, contents, findings, signers, root, ranges } = report;
  if (!ok || !contents) {
    return (
      <>
        <Notice tone="bad" title={`Not verified: ${counted(findings.length, 'finding')}`} />
        <DataTable name="Findings" columns={FINDING_COLUMNS} rows={findings} />
      </>
    );
  }
  const isThisRound = contents.roundId === round.id;
  return (
    <>
      <Notice
        tone={isThisRound ? 'good' : 'warning'}
        title={isThisRound ? 'All checks hold' : `This is the bundle of another round, ${contents.roundId}`}
      >
        Checked: {counted(contents.bids, 'bid')} from {counted(contents.revisions, 'revision')},{' '}
        {counted(contents.plans, 'plan')} and {counted(contents.meteredSettlements, 'metered settlement')}.
        {contents.void && ' The round was rightly void.'}
        {contents.bindingSettlements
          ? ` The ${counted(contents.bindingSettlements, 'binding settlement')} and the balance hold too.`
          : ''}
        {' Not checked: that no cheaper plan exists, and simulated runs.'}
        {!isOwnKey && ' Confirm the signing key with the operator by another channel.'}
      </Notice>
      {signers.map(({ fingerprint }) => (
        <Copyable key={fingerprint} label="Signing key" text={fingerprint} />
      ))}
      {root && <Copyable label="Root of the list of bids" text={root} />}
      <p className="hint">A bidder who checks a receipt should be shown the same key and the same root.</p>
      {ranges && <Ranges {...ranges} />}
    </>
  );
}

function Ranges({ currency, payments }: ProvenRanges): ReactNode {
  const columns: Column<PaymentRange>[] = [
    nameColumn('Bidder', ({ bidder }) => bidder),
    moneyColumn('At least', currency, ({ least }) => least),
    moneyColumn('At most', currency, ({ most }) => most),
    pinned(moneyColumn('Payment', currency, ({ payment }) => payment)),
  ];
  return (
    <>
      <p>
        The searches are not proven best. The bundle proves that exact ones would give payments in these
        ranges.
      </p>
      <DataTable name="Proven ranges" columns={columns} rows={payments} />
    </>
  );
}
