import type {
  BundleContents,
  BundleReport,
  Finding,
  InclusionReport,
  ReceiptFate,
  ReceiptName,
  Signer,
} from '@powergavel/audit';
import { formatCount } from '@powergavel/contracts';
import type { Recleared } from '../reclear';
import { formatQuantity } from './format';
import { rangeLines } from './ranges';

export interface Verification extends BundleReport {
  /** Only with --reclear: the engine that ran, or null where other findings kept it from running. */
  reclear?: Omit<Recleared, 'findings'> | null;
}

/** Escapes what a terminal would act on, or that would reorder a line. The escapes are JSON's, so JSON stays valid. */
function escapeControls(line: string): string {
  return line.replace(
    /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const joinLines = (lines: string[]): string => `${lines.map(escapeControls).join('\n')}\n`;
const paragraphs = (...parts: string[][]): string =>
  parts
    .filter((lines) => lines.length > 0)
    .map(joinLines)
    .join('\n');
const countOf = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export function renderJson(report: object): string {
  return joinLines(JSON.stringify(report, null, 2).split('\n'));
}

function contentsLines(contents: BundleContents): string[] {
  const { name, roundId, engine, bids, revisions, plans, meteredSettlements, simulatedSettlements } =
    contents;
  return [
    `Round ${JSON.stringify(name)} (${roundId}), cleared by engine ${engine}`,
    `${countOf(bids, 'bid')} from ${countOf(revisions, 'revision')}, ${countOf(plans, 'plan')}, ` +
      `${formatCount(meteredSettlements)} metered and ${countOf(simulatedSettlements, 'simulated settlement')}`,
  ];
}

/** What the bundle claims, so it is shown only once every check holds. */
function procurementLines({ void: isVoid, balance, bindingSettlements = 0 }: BundleContents): string[] {
  if (isVoid)
    return ['The round is rightly void: its awards came to more than its budget, and nobody owes anything.'];
  if (!balance) return [];
  return [
    `The balance after ${countOf(bindingSettlements, 'binding settlement')}, over ${countOf(balance.settledPeriods, 'period')}:`,
    ...balance.bidders.map(({ bidder, amount }) => `  ${JSON.stringify(bidder)}: ${amount}`),
  ];
}

function signerLine({ fingerprint, confirmed }: Signer): string {
  return `Signed by the key with fingerprint ${fingerprint} (${confirmed ? 'confirmed' : 'unconfirmed'})`;
}

function receiptTitle({ bidder, unit, revision }: ReceiptName): string {
  return `Revision ${revision} of unit ${JSON.stringify(unit)} of ${JSON.stringify(bidder)}`;
}

function fateLine(receipt: ReceiptFate): string {
  const { fate, lastRevision } = receipt;
  const by = fate === 'superseded' || fate === 'withdrawn' ? ` by revision ${lastRevision}` : '';
  return `${receiptTitle(receipt)}: ${fate}${by}`;
}

function findingLine({ code, place, message }: Finding): string {
  return `[${code}] ${place || 'the file'}: ${message}`;
}

function earlierEngineLines({ reclear, contents, findings }: Verification): string[] {
  const { statedCost, cost, largestPaymentChange } = reclear!.comparison!;
  return [
    `Engine ${contents?.engine} made this bundle, and this is engine ${reclear!.engine}, which searches otherwise: a difference is no fault.`,
    `This engine's plan costs ${formatQuantity(cost)} against ${formatQuantity(statedCost)}, and no payment differs by more than ${formatQuantity(largestPaymentChange)}.`,
    ...(findings.length === 0
      ? ['It disproves nothing that the bundle claims, and the settlements come out the same.']
      : []),
  ];
}

function reclearLine({ reclear, contents, findings }: Verification): string {
  if (reclear === undefined)
    return 'Not checked: that no cheaper plan exists, and simulated paths. --reclear runs the engine again for those.';
  if (reclear === null) return 'Not cleared again: --reclear needs a bundle with no other finding.';
  const version =
    reclear.engine === contents?.engine ? '' : `, which differs from the bundle's (${contents?.engine}),`;
  return `Cleared and settled again by engine ${reclear.engine}${version} with ${findings.length ? 'another' : 'the same'} result.`;
}

const failure = (findings: Finding[]): string => `NOT VERIFIED: ${countOf(findings.length, 'finding')}.`;

/** A place in a receipt goes by its file's name, where the library knows only its position. */
function withFileName(finding: Finding, receiptFiles: string[]): Finding {
  const [, index, field] = /^options\.receipts\[(\d+)\]\.?(.*)$/s.exec(finding.place) ?? [];
  if (index === undefined) return finding;
  return { ...finding, place: [receiptFiles[Number(index)], field].filter(Boolean).join(', ') };
}

export function renderVerification(report: Verification, receiptFiles: string[]): string {
  const { ok, contents, signers, receipts, findings, ranges, reclear } = report;
  const success = signers.every(({ confirmed }) => confirmed)
    ? 'Verified: all checks hold.'
    : "All checks hold, but the signer is unconfirmed, and anyone can sign a bundle. Pass the server's keys with --key.";
  return paragraphs(
    [...(contents ? contentsLines(contents) : []), ...signers.map(signerLine)],
    ok && contents ? procurementLines(contents) : [],
    receipts.map(fateLine),
    ranges || (ok && !reclear) ? rangeLines(ranges) : [],
    findings.map((finding) => findingLine(withFileName(finding, receiptFiles))),
    [
      ...(reclear?.comparison
        ? earlierEngineLines(report)
        : ok || reclear !== undefined
          ? [reclearLine(report)]
          : []),
      ok ? success : failure(findings),
    ],
  );
}

export function renderInclusion({ ok, inclusion, signers, findings }: InclusionReport): string {
  const place = inclusion && [
    `${receiptTitle(inclusion)}, in round ${inclusion.roundId}`,
    `Leaf ${formatCount(inclusion.leafIndex + 1)} of ${formatCount(inclusion.treeSize)} under the root ${inclusion.root}, closed at ${inclusion.closedAt}`,
  ];
  const lacksKey = findings.some(({ code }) => code === 'signer-unknown');
  return paragraphs([...(place ?? []), ...signers.map(signerLine)], findings.map(findingLine), [
    ...(lacksKey
      ? ['Signatures need the keys of the server: pass its answer to GET /v1/public-keys with --key.']
      : []),
    ok ? 'Verified: the receipt is among those signed for at the close.' : failure(findings),
  ]);
}
