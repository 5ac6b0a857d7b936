import { type FindingCode, Keyring, verifyBundle, withNewKeys } from '@powergavel/audit';
import { type Bundle, Money } from '@powergavel/contracts';
import { keyring, receiptFor, serverKeys, signBundle, TIMES } from './test-support/bundles';
import { exampleBundle, SUPERSEDED } from './test-support/example-bundle';

const cold = exampleBundle();
const hot = exampleBundle({ model: 'hot-start' });

/** A change, and the findings that must name it, each as "code place". */
type Case = [title: string, change: (bundle: any) => unknown, ...named: `${FindingCode} ${string}`[]];

function changed(bundle: Bundle, change: Case[1]) {
  const copy = JSON.parse(JSON.stringify(bundle));
  change(copy);
  return copy;
}
const named = (bundle: unknown) =>
  verifyBundle(bundle, { keys: serverKeys }).findings.map(({ code, place }) => `${code} ${place}`);
const plusCent = (amount: string, cents = 1) => new Money(amount).plus(cents / 100).toFixed(2);
const signAgain = (signed: any, fields: object) =>
  Object.assign(signed, keyring.sign({ ...signed.statement, ...fields }));

function replaceBid(bundle: Bundle, index: number, fields: object) {
  const bid = bundle.bids[index];
  bid.values = { ...bid.values, ...fields };
  bundle.receipts[3 + index] = receiptFor(bundle, bid, bid.revision, bid.values);
}

function overpay({ outcome }: Bundle) {
  const [award] = outcome.awards;
  Object.assign(award, {
    costWithout: award.costWithout + 0.01,
    surplus: award.surplus + 0.01,
    payment: plusCent(award.payment),
  });
}

const CHEATS: Case[] = [
  ['a bid', (b) => (b.bids[1].values.c = 4.5), 'bid-altered bids[1].values', 'cost outcome.expectedCost'],
  [
    'a bid and its opening',
    (b) => (b.bids[1].values.c = b.receipts[4].opening.values.c = 4.5),
    'commitment receipts[4].opening',
  ],
  ['a dropped bid', (b) => b.bids.pop(), 'bid-dropped bids'],
  ['a bid with no receipt', (b) => b.receipts.pop(), 'bid-unreceipted bids[4]'],
  ['a bid twice', (b) => b.bids.push(b.bids[4]), 'bid-invalid bids[5]'],
  [
    'a superseded revision used',
    (b) => Object.assign(b.bids[0], { revision: 1, values: SUPERSEDED }),
    'bid-superseded bids[0].revision',
  ],
  [
    'a withdrawn bid used',
    (b) => b.bids.push({ bidder: 'bidder-6', unit: 'unit-6', revision: 1, values: SUPERSEDED }),
    'bid-superseded bids[5]',
  ],
  [
    'a dropped earlier revision',
    (b) => b.receipts.shift(),
    'revision-sequence receipts[2].statement.revision',
  ],
  [
    'a bid passed off as a withdrawal',
    (b) => (b.receipts[7].statement.action = 'withdraw'),
    'commitment receipts[7].statement.action',
  ],
  [
    'a late bid',
    (b) => (b.receipts[4].statement.receivedAt = TIMES.later),
    'bid-late receipts[4].statement.receivedAt',
  ],
  [
    'a time that is none',
    (b) => (b.receipts[4].statement.receivedAt = 'soon'),
    'malformed receipts[4].statement.receivedAt',
  ],
  [
    "another round's receipt",
    (b) => (b.receipts[0].statement.roundId = 'x'),
    'round-mismatch receipts[0].statement.roundId',
  ],
  ['a bid above the reserve price', (b) => replaceBid(b, 4, { c: 1001 }), 'bid-invalid bids[4].values.c'],
  ['a bid with pMin above pMax', (b) => replaceBid(b, 4, { pMin: 6 }), 'malformed bids[4].values.pMin'],
  [
    'too many units',
    (b) => ((b.terms.maxUnitsPerBidder = 1), (b.bids[4].bidder = 'bidder-4')),
    'bid-invalid bids',
  ],
  ['the currency', (b) => (b.outcome.currency = 'EUR'), 'outcome-terms outcome.currency'],
  ['the rule', (b) => (b.outcome.rule = 'paper'), 'outcome-terms outcome.rule'],
  ['a share of demand', (b) => (b.outcome.demand.shares[3] += 1e-9), 'demand outcome.demand.shares[3]'],
  [
    "a row's trigger",
    (b) => (b.outcome.plan[3].stopAtOrBelow = 30),
    'plan-row outcome.plan[3].stopAtOrBelow',
  ],
  [
    'a trigger in plan and row',
    (b) => (b.plans.main.tiers.at(-1).stopAtOrBelow = b.outcome.plan[3].stopAtOrBelow = 30),
    'cost outcome.expectedCost',
    'plan-row outcome.plan[3].startsPerPeriod',
  ],
  [
    'a trigger past the cover',
    (b) => (b.plans.main.tiers.at(-1).startAbove = 31),
    `plan-rule plans.main.tiers[2].startAbove`,
  ],
  [
    'a trigger that is no level',
    (b) => (b.plans.main.tiers[2].stopAtOrBelow = 19.5),
    'plan-rule plans.main.tiers[2].stopAtOrBelow',
  ],
  [
    'a stop above its start',
    (b) => (b.plans.main.tiers[2].stopAtOrBelow = 35),
    'plan-rule plans.main.tiers[2]',
  ],
  ['falling triggers', (b) => b.plans.main.tiers.reverse(), 'plan-rule plans.main.tiers[1]'],
  [
    'a start with no stop',
    (b) => (b.plans.main.tiers[1].stopAtOrBelow = null),
    'plan-rule plans.main.tiers[1]',
  ],
  ['a unit twice in a plan', (b) => b.plans.main.tiers[2].units.push(0), 'plan-rule plans.main'],
  ['a unit that is no bid', (b) => b.plans.main.tiers[2].units.push(5), 'plan-rule plans.main'],
  ['the order of the rows', (b) => b.outcome.plan.reverse(), 'plan-row outcome.plan[0]'],
  ['a dropped row', (b) => b.outcome.plan.pop(), 'plan-row outcome.plan'],
  [
    'a payment, by a cent',
    (b) => (b.outcome.awards[2].payment = plusCent(b.outcome.awards[2].payment)),
    'payment outcome.awards[2].payment',
  ],
  ['a payment and the figures behind it, by a cent', overpay, 'award outcome.awards[0].costWithout'],
  [
    'a paid loser',
    (b) => Object.assign(b.outcome.awards[4], { ownCost: 5, payment: '5.00' }),
    'award outcome.awards[4].ownCost',
  ],
  ['a dropped award', (b) => b.outcome.awards.shift(), 'award outcome.awards'],
  ['an award twice', (b) => b.outcome.awards.push(b.outcome.awards[0]), 'award outcome.awards'],
  [
    'an award to a stranger',
    (b) => b.outcome.awards.push({ ...b.outcome.awards[0], bidder: 'x' }),
    'award outcome.awards',
  ],
  [
    'a counterfactual that holds its bidder',
    (b) => (b.plans.counterfactuals[0].schedule = b.plans.main),
    'counterfactual plans.counterfactuals[0].schedule',
  ],
  ['a dropped counterfactual', (b) => b.plans.counterfactuals.pop(), 'counterfactual plans.counterfactuals'],
  [
    "a loser's counterfactual",
    (b) => b.plans.counterfactuals.push({ bidder: 'bidder-5', schedule: b.plans.main }),
    'counterfactual plans.counterfactuals[4].bidder',
  ],
  [
    'a main plan dearer than a counterfactual',
    (b) => b.plans.main.tiers[0].units.push(4),
    'counterfactual outcome.awards[0].costWithout',
  ],
  ['a bound above the cost', (b) => (b.outcome.lowerBound += 1), 'bound outcome.lowerBound'],
  [
    'optimal, with a gap',
    (b) => Object.assign(b.outcome, { lowerBound: 0, gap: 1 }),
    'bound outcome.optimal',
  ],
  ['a hidden gap', (b) => Object.assign(b.outcome, { lowerBound: 0, optimal: false }), 'bound outcome.gap'],
  ['an added field', (b) => (b.outcome.awards[0].bonus = '9.00'), 'unknown-field outcome.awards[0].bonus'],
  [
    'a metered value',
    (b) => (b.settlements[1].request.series[1] += 0.01),
    'settlement settlements[1].result.totals.cost.mean',
  ],
  [
    'the metered start',
    (b) => (b.settlements[1].request.initiallyUp = [{ bidder: 'bidder-3', unit: 'unit-3' }]),
    'settlement settlements[1].result.bidders[2].starts.mean',
  ],
  [
    'a loser up at the start',
    (b) => (b.settlements[1].request.initiallyUp = [{ bidder: 'bidder-5', unit: 'unit-5' }]),
    'settlement settlements[1].request.initiallyUp[0]',
  ],
  [
    'the basis',
    (b) => (b.settlements[0].request.basis = 'realised'),
    'settlement settlements[0].result.basis',
  ],
  ['a settlement twice', (b) => b.settlements.push(b.settlements[0]), 'settlement settlements[2].id'],
  [
    'a dropped ledger entry',
    (b) => b.settlements[0].result.ledger.splice(0, 2),
    'ledger settlements[0].result.ledger',
  ],
  [
    'a payee',
    (b) => (b.settlements[0].result.ledger[1].bidder = 'bidder-5'),
    'ledger settlements[0].result.ledger[1].bidder',
  ],
  [
    'a ledger entry that still balances',
    ({ settlements: [{ result }] }) =>
      [0, 1].forEach(
        (side) => (result.ledger[side].amount = plusCent(result.ledger[side].amount, side ? 1 : -1)),
      ),
    'ledger settlements[0].result.ledger[1].amount',
  ],
];

const HOT_CHEATS: Case[] = [
  ['a commitment', (b) => (b.plans.main.up[12] = b.plans.main.up[39]), 'cost outcome.expectedCost'],
  ['a dropped level', (b) => b.plans.main.up.pop(), 'plan-rule plans.main.up'],
  ['runs longer than the plan', (b) => b.plans.main.up[3].push(2 ** 40), 'plan-rule plans.main.up[3]'],
  ["a row's levels", (b) => b.outcome.plan[0].upAtLevels.pop(), 'plan-row outcome.plan[0].upAtLevels'],
  ["the other model's plan", (b) => (b.plans.main = cold.plans.main), 'plan-rule plans.main.model'],
];

describe.each([
  ['cold-start', cold, CHEATS],
  ['hot-start', hot, HOT_CHEATS],
])('a %s bundle with one thing changed', (_, bundle, cheats) => {
  test('has no finding before the change, or after mere signing', () => {
    expect([...named(bundle), ...named(signBundle(bundle))]).toEqual([]);
  });

  test.each(cheats.map(([title, change, ...findings]) => ({ title, change, findings })))(
    "names $title, also when signed again with the server's key",
    ({ change, findings }) => {
      expect(named(changed(bundle, change))).toEqual(expect.arrayContaining(findings));
      expect(named(signBundle(changed(bundle, change)))).toEqual(expect.arrayContaining(findings));
    },
  );

  test('names a changed term: by its hash, or once signed again by the receipts and the costs', () => {
    const cheat = changed(bundle, (b) => (b.terms.discount = 0.91));
    expect(named(cheat)).toContain('terms-hash terms');
    expect(named(signBundle(cheat))).toEqual(
      expect.arrayContaining(['terms-hash receipts[0].statement.termsHash', 'cost outcome.expectedCost']),
    );
  });
});

describe('a change to what is signed', () => {
  const BREAKS: Case[] = [
    ['the outcome', (b) => (b.outcome.pricing.caveat = ''), 'outcome-hash outcome'],
    ['the plans', (b) => b.plans.counterfactuals.reverse(), 'plans-hash plans'],
    ['a term removed, whose default is the same', (b) => delete b.terms.periodHours, 'terms-hash terms'],
    [
      'a value removed, whose default is the same',
      (b) => delete b.receipts[3].opening.values.b,
      'commitment receipts[3].opening',
    ],
    ['a request', (b) => (b.settlements[0].request.seed = 2), 'settlement-hash settlements[0].request'],
    ['a result', (b) => b.settlements[0].result.notes.push('x'), 'settlement-hash settlements[0].result'],
    ["a settlement's id", (b) => (b.settlements[0].id = 'x'), 'settlement-hash settlements[0].id'],
    ['the order of the receipts', (b) => b.receipts.push(...b.receipts.splice(4, 1)), 'tree-root receipts'],
    ['a dropped withdrawn unit', (b) => b.receipts.splice(1, 2), 'tree-size receipts', 'tree-root receipts'],
    ['the engine', (b) => (b.engine = 'x'), 'engine-mismatch engine'],
    [
      'a statement',
      (b) => (b.statements.outcome.statement.clearedAt = TIMES.close),
      'signature-invalid statements.outcome.signature',
    ],
    [
      "a receipt's signature",
      (b) => (b.receipts[0].signature = b.receipts[1].signature),
      'signature-invalid receipts[0].signature',
    ],
    [
      "a settlement's signature",
      (b) => (b.settlements[0].signed.signature = ''),
      'signature-invalid settlements[0].signed.signature',
    ],
    ['a key id', (b) => (b.statements.close.keyId = 'x'), 'signer-unknown statements.close.keyId'],
    ['a fingerprint', (b) => (b.keys[0].fingerprint = '0'.repeat(64)), 'key-invalid keys[0].fingerprint'],
    ['a key', (b) => (b.keys[0].publicKey = 'x'), 'key-invalid keys[0].publicKey'],
    [
      "the outcome's root",
      (b) => signAgain(b.statements.outcome, { root: '0'.repeat(64) }),
      'tree-root statements.outcome.statement.root',
    ],
    [
      "a settlement's outcome",
      (b) => signAgain(b.settlements[0].signed, { outcomeHash: '0'.repeat(64) }),
      'outcome-hash settlements[0].signed.statement.outcomeHash',
    ],
    [
      'a clearing before the close',
      (b) => signAgain(b.statements.outcome, { clearedAt: TIMES.bid }),
      'time-order statements.outcome.statement.clearedAt',
    ],
    [
      'a settlement before the clearing',
      (b) => signAgain(b.settlements[0].signed, { settledAt: TIMES.close }),
      'time-order settlements[0].signed.statement.settledAt',
    ],
  ];
  test.each(BREAKS.map(([title, change, ...findings]) => ({ title, change, findings })))(
    'is named, and nothing else is: $title',
    ({ change, findings }) => {
      expect(named(changed(cold, change))).toEqual(findings);
    },
  );
});

describe('signers', () => {
  const stranger = new Keyring(withNewKeys());
  const forged = signBundle(cold, stranger);
  const signerOf = ({ publicKeys: [{ keyId, fingerprint }] }: Keyring, confirmed: boolean) => [
    { keyId, fingerprint, confirmed },
  ];

  test('are confirmed by the keys given, and only then', () => {
    expect(verifyBundle(cold, { keys: serverKeys })).toMatchObject({
      ok: true,
      signers: signerOf(keyring, true),
    });
    expect(verifyBundle(forged)).toMatchObject({ ok: true, signers: signerOf(stranger, false) });
    expect(named(forged)).toEqual(['signer-untrusted statements.close.keyId']);
    expect(verifyBundle(cold, { keys: [] }).ok).toBe(false);
  });

  test("cannot borrow a trusted key's id and fingerprint", () => {
    const [{ keyId, fingerprint }] = stranger.publicKeys;
    const [real] = keyring.publicKeys;
    const disguised = JSON.parse(
      JSON.stringify(forged).replaceAll(fingerprint, real.fingerprint).replaceAll(keyId, real.keyId),
    );
    expect(named(disguised)).toContain('signature-invalid statements.close.signature');
    expect(verifyBundle(disguised)).toMatchObject({ ok: false, signers: [] });
  });

  test('may change during a round', () => {
    const rotated = { ...cold, keys: [...cold.keys, ...forged.keys], statements: forged.statements };
    const keys = [serverKeys[0] + stranger.publicKeys[0].publicKey];
    expect(verifyBundle(rotated, { keys })).toMatchObject({
      ok: true,
      signers: [...signerOf(stranger, true), ...signerOf(keyring, true)],
    });
  });
});
