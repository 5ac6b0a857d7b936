import type { Bundle, Receipt } from '@powergavel/contracts';
import { MerkleTree } from '../merkle';
import { commitmentOf, receiptLeaf } from '../receipts';
import type { Signed } from '../signatures';
import { type Findings, unitName } from './findings';
import type { FindingCode } from './report';
import { hashOrNull } from './shape';
import type { Signers } from './signers';

/** Whether a receipt, as written, is signed by a known key and opens to the values it shows. */
export function checkReceipt(receipt: Receipt, signers: Signers, findings: Findings): boolean {
  const { statement, opening } = receipt;
  const isSigned = signers.check(receipt, findings);
  const opens = findings.passes(() => {
    const committed = commitmentOf(statement, opening) === statement.commitment;
    findings.expect(committed, 'commitment', 'opening', 'is not what the signed statement commits to');
    const action = opening.values ? 'place' : 'withdraw';
    findings.expectSame('commitment', 'statement.action', statement.action, action);
  });
  return isSigned && opens;
}

/** Every signature, and every hash by which a signed statement covers a part of the bundle as it is written. */
export function checkStatements(bundle: Bundle, signers: Signers, findings: Findings): void {
  const { close, outcome } = bundle.statements;
  const checkCovered = (code: FindingCode, field: string, part: unknown, signedHash: string): boolean =>
    findings.expect(hashOrNull(part) === signedHash, code, field, 'is not what was signed: the hash differs');
  const checkRound = ({ statement }: Signed<{ roundId: string }>, here: Findings): boolean =>
    here.expectSame('round-mismatch', 'statement.roundId', statement.roundId, bundle.round.id);
  const checkTerms = ({ statement }: Signed<{ termsHash: string }>, here: Findings): boolean =>
    here.expect(
      statement.termsHash === close.statement.termsHash,
      'terms-hash',
      'statement.termsHash',
      'covers other terms than the round was closed under',
    );

  for (const [name, signed] of Object.entries({ close, outcome })) {
    const here = findings.at(`statements.${name}`);
    signers.check(signed, here);
    checkRound(signed, here);
    checkTerms(signed, here);
  }
  checkCovered('terms-hash', 'terms', bundle.terms, close.statement.termsHash);
  checkCovered('outcome-hash', 'outcome', bundle.outcome, outcome.statement.outcomeHash);
  checkCovered('plans-hash', 'plans', bundle.plans, outcome.statement.plansHash);
  findings.expectSame('engine-mismatch', 'engine', bundle.engine, outcome.statement.engine);

  const { admissionHash } = close.statement;
  if (admissionHash || bundle.admission)
    checkCovered('admission', 'admission', bundle.admission, admissionHash ?? '');
  const { balance } = bundle.statements;
  if (balance) {
    signers.check(balance, findings.at('statements.balance'));
    checkRound(balance, findings.at('statements.balance'));
  }
  if (balance || bundle.balance)
    checkCovered('balance', 'balance', bundle.balance, balance?.statement.balanceHash ?? '');

  bundle.receipts.forEach((receipt, index) => {
    const here = findings.at(`receipts[${index}]`).about(unitName(receipt.statement));
    checkReceipt(receipt, signers, here);
    checkRound(receipt, here);
    checkTerms(receipt, here);
  });
  checkTree(bundle, findings);

  bundle.settlements.forEach(({ id, request, result, signed }, index) => {
    const place = `settlements[${index}]`;
    const here = findings.at(`${place}.signed`);
    signers.check(signed, here);
    checkRound(signed, here);
    here.expectSame(
      'outcome-hash',
      'statement.outcomeHash',
      signed.statement.outcomeHash,
      outcome.statement.outcomeHash,
    );
    findings.expectSame('settlement-hash', `${place}.id`, id, signed.statement.settlementId);
    checkCovered('settlement-hash', `${place}.request`, request, signed.statement.requestHash);
    checkCovered('settlement-hash', `${place}.result`, result, signed.statement.resultHash);
  });
}

function checkTree({ receipts, statements }: Bundle, findings: Findings): void {
  const { treeSize, root } = statements.close.statement;
  if (receipts.length !== treeSize) {
    findings.add(
      'tree-size',
      'receipts',
      `holds ${receipts.length} revisions, but ${treeSize} were signed for at the close`,
    );
  }
  const tree = new MerkleTree(receipts.map(({ statement }) => receiptLeaf(statement)));
  findings.expect(
    tree.root === root,
    'tree-root',
    'receipts',
    'does not give the root that was signed at the close',
  );
  findings.expectSame(
    'tree-root',
    'statements.outcome.statement.root',
    statements.outcome.statement.root,
    root,
  );
}
