import { verifyBundle } from '@powergavel/audit';
import { fieldPath } from '@powergavel/contracts';
import { signBundle } from './test-support/bundles';
import { exampleBundle } from './test-support/example-bundle';
import { nudged, placesIn, withValue } from './test-support/places';

const demand = { kind: 'history', series: [5, 18, 33, 44, 12, 27] };

describe.each(['cold-start', 'hot-start'])('in a %s bundle', (model) => {
  const bundle = exampleBundle({ model, demand, periods: 12 });
  const leaves = [...placesIn(bundle)].filter(([, value]) => typeof value !== 'object' || value === null);
  const unnoticed = (among: typeof leaves, sign: (bundle: any) => unknown) =>
    among
      .filter(([path, value]) => verifyBundle(sign(withValue(bundle, path, nudged(value)))).ok)
      .map(([path]) => fieldPath(path));

  test("no value but the round's name can change unnoticed", () => {
    // Text after a PEM block is no part of the key.
    expect(unnoticed(leaves, (same) => same)).toEqual(['round.name', 'keys[0].publicKey']);
  });

  test('the holder of the key can change no figure of the outcome or of a metered settlement', () => {
    const figures = leaves.filter(([path]) =>
      /^(outcome|plans|settlements\[1\]\.result)\./.test(fieldPath(path)),
    );
    const prose = /\.(caveat|notes)/;
    expect(figures.length).toBeGreaterThan(150);
    expect(unnoticed(figures, signBundle).filter((place) => !prose.test(place))).toEqual([]);
  });
});

describe('a malformed bundle is a finding, never an exception', () => {
  const bundle = exampleBundle({ demand, periods: 12 });

  test.each(
    [
      undefined,
      null,
      7,
      'text',
      [],
      {},
      { format: 'powergavel.audit' },
      { format: 'powergavel.audit', version: 1 },
    ].map((input) => [input]),
  )('%j', (input) => {
    expect(verifyBundle(input)).toMatchObject({
      ok: false,
      contents: null,
      findings: expect.arrayContaining([expect.objectContaining({ code: 'malformed' })]),
    });
  });

  test('a later version is named as such', () => {
    expect(verifyBundle({ ...bundle, version: 2 }).findings).toMatchObject([
      { code: 'malformed', place: 'version' },
    ]);
  });

  test('any part may be replaced by rubbish, and the finding has a place', () => {
    const RUBBISH = [undefined, {}, -1e308, 2 ** 53, '\ud800', [[]], Infinity];
    [...placesIn(bundle)].forEach(([path], index) => {
      if (fieldPath(path) === 'round.name') return;
      const { findings } = verifyBundle(withValue(bundle, path, RUBBISH[index % RUBBISH.length]));
      expect([fieldPath(path), findings.some(({ place }) => place !== '')]).toEqual([fieldPath(path), true]);
    });
  });

  test('so may a cycle, endless nesting, or faults without number', () => {
    const cyclic = withValue(bundle, ['outcome', 'self'], null);
    cyclic.outcome.self = cyclic;
    const nested = withValue(
      bundle,
      ['outcome', 'deep'],
      JSON.parse('['.repeat(50_000) + ']'.repeat(50_000)),
    );
    for (const input of [cyclic, nested]) {
      expect(verifyBundle(input).findings.map(({ code }) => code)).toEqual(['unknown-field', 'outcome-hash']);
    }
    const { findings } = verifyBundle({ ...bundle, bids: Array(5_000).fill(null) });
    expect(findings).toHaveLength(101);
    expect(findings[100].message).toBe('has 4,900 more faults of form');
  });
});
