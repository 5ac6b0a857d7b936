import { hash } from 'node:crypto';
import { canonicalJson, type Keyring } from '@powergavel/audit';
import type { Settled, SignedOutcome, SignedSettlement } from '@powergavel/contracts';
import { databaseTime, type Transaction } from '@powergavel/database';

/** What a settlement's signature covers besides its result. The request and the signed outcome are JSON, as stored. */
export interface SettlementBasis {
  id: string;
  roundId: string;
  request: string;
  signedOutcome: string;
  engine: string;
}

/** Signs a result, and stores it with its ledger. */
export async function storeSettlementResult(
  transaction: Transaction,
  keyring: Keyring,
  { id: settlementId, roundId, request, signedOutcome, engine }: SettlementBasis,
  { result, path }: Settled,
): Promise<void> {
  const document = canonicalJson(result);
  const settledAt = await databaseTime(transaction);
  const signed: SignedSettlement = keyring.sign({
    type: 'powergavel.settlement',
    version: 1,
    roundId,
    settlementId,
    engine,
    outcomeHash: (JSON.parse(signedOutcome) as SignedOutcome).statement.outcomeHash,
    requestHash: hash('sha256', request),
    resultHash: hash('sha256', document),
    settledAt: settledAt.toISOString(),
  });
  await transaction.settlementResult.createMany({
    data: { settlementId, document, path: JSON.stringify(path), signed: canonicalJson(signed), settledAt },
  });
  await transaction.ledgerLine.createMany({ data: result.ledger.map((line) => ({ settlementId, ...line })) });
}
