import fc from 'fast-check';
import { sum } from '../text/format';
import { outputLayers } from './output-layers';

test('however many units there are, a few layers hold all of their output', () => {
  const fleet = fc.array(fc.record({ mw: fc.nat(500), energy: fc.nat(3).map((n) => n ** 6) }), {
    maxLength: 1000,
    size: 'large',
  });
  fc.assert(
    fc.property(fleet, (plan) => {
      const units = plan.map((_, index) => ({ bidder: 'North', unit: `unit-${index}` }));
      const output = plan.map(({ mw }) => mw);
      const layers = outputLayers(
        { units, items: [{ output, backstop: 7 }] },
        plan.map(({ energy }) => energy),
      );
      expect(layers).toHaveLength(Math.min(plan.length, 8) + 1);
      expect(new Set(layers.map(({ colour }) => colour)).size).toBe(layers.length);
      expect(sum(layers.map((layer) => layer.output[0]))).toBe(sum(output) + 7);
    }),
    { seed: 1, numRuns: 60 },
  );
});
