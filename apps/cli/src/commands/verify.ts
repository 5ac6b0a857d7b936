import { type Command, Option } from 'commander';
import { bundleSchema, parseInput } from '@powergavel/contracts';
import type { Verification } from '../output/verification';
import { threadsOption } from './clear';

interface ReceiptOptions {
  key?: string[];
  json?: boolean;
}

interface BundleOptions extends ReceiptOptions {
  receipt?: string[];
  reclear?: boolean;
  threads: number;
}

function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; repeat it for more`).argParser(
    (file: string, files: string[] = []) => [...files, file],
  );
}

const keyOption = (): Option =>
  repeatable('--key <file>', "the server's public keys, in PEM or as GET /v1/public-keys gives them");

async function withReclear(report: Verification, bundle: unknown, threads: number): Promise<Verification> {
  if (!report.ok) return { ...report, reclear: null };
  const { reclear } = await import('../reclear');
  const { findings, ...recleared } = await reclear(parseInput(bundleSchema, bundle), threads);
  return { ...report, ok: findings.length === 0, findings, reclear: recleared };
}

async function runVerify(file: string, options: BundleOptions): Promise<void> {
  const { verifyBundle } = await import('@powergavel/audit');
  const { loadJson, loadKeys } = await import('../audit-input');
  const { renderJson, renderVerification } = await import('../output/verification');
  const keys = options.key && (await loadKeys(options.key));
  const receiptFiles = options.receipt ?? [];
  const receipts = await Promise.all(receiptFiles.map(loadJson));
  const bundle = await loadJson(file);

  const checked = verifyBundle(bundle, { keys, receipts });
  const report = options.reclear ? await withReclear(checked, bundle, options.threads) : checked;
  process.exitCode = report.ok ? 0 : 1;
  process.stdout.write(options.json ? renderJson(report) : renderVerification(report, receiptFiles));
}

async function runVerifyReceipt(receipt: string, proof: string, options: ReceiptOptions): Promise<void> {
  const { verifyInclusion } = await import('@powergavel/audit');
  const { loadJson, loadKeys } = await import('../audit-input');
  const { renderInclusion, renderJson } = await import('../output/verification');
  const report = verifyInclusion(
    await loadJson(receipt),
    await loadJson(proof),
    await loadKeys(options.key ?? []),
  );
  process.exitCode = report.ok ? 0 : 1;
  process.stdout.write(options.json ? renderJson(report) : renderInclusion(report));
}

export function registerVerify(program: Command): void {
  program
    .command('verify')
    .description("check a round's audit bundle, with no server")
    .argument('<bundle>', 'the answer of GET /v1/rounds/:id/audit')
    .addOption(keyOption())
    .addOption(repeatable('--receipt <file>', 'tell whether this receipt was counted'))
    .option('--reclear', 'also run the search and the settlements again, and compare')
    .addOption(threadsOption())
    .option('--json', 'print the report as JSON')
    .action(runVerify);

  program
    .command('verify-receipt')
    .description("check that a bid's receipt is among those signed for at the close")
    .argument('<receipt>', 'the answer to the bid')
    .argument('<proof>', 'the answer of GET /v1/rounds/:id/bids/:unit/proof')
    .addOption(keyOption())
    .option('--json', 'print the report as JSON')
    .action(runVerifyReceipt);
}
