import { formatCount, type PathPage } from '@powergavel/contracts';
import type { Layer } from '../charts/output-chart';
import { COLOURS, layerColour, ORDER_COLOURS } from '../charts/theme';
import { unitLabels } from '../result/wording';
import { sum } from '../text/format';

/** Cuts 0..weights.length into `count` non-empty runs of about equal weight, and returns their edges. */
function evenEdges(weights: number[], count: number): number[] {
  const edges = [0];
  for (let runsLeft = count; runsLeft > 1; runsLeft--) {
    const first = edges[edges.length - 1];
    const share = sum(weights.slice(first)) / runsLeft;
    let end = first + 1;
    for (let held = weights[first]; held < share && end < weights.length - runsLeft + 1; end++)
      held += weights[end];
    edges.push(end);
  }
  return [...edges, weights.length];
}

/**
 * The layers of the stack: one a unit, or where there are more units than colours, one for each run of neighbours in
 * the plan. Runs are cut by `expectedEnergy`, so they are of like size and stay the same from window to window.
 */
export function outputLayers(
  { units, items }: Pick<PathPage, 'units' | 'items'>,
  expectedEnergy: number[],
): Layer[] {
  const labels = unitLabels(units);
  const count = Math.min(units.length, ORDER_COLOURS.length);
  const edges = evenEdges(expectedEnergy, count);
  const layers = Array.from({ length: count }, (_, index) => {
    const [first, end] = [edges[index], edges[index + 1]];
    return {
      label: end - first === 1 ? labels[first] : `Units ${formatCount(first + 1)}–${formatCount(end)}`,
      colour: layerColour(index, count),
      output: items.map(({ output }) => sum(output.slice(first, end))),
    };
  });
  const buyers = [
    { label: 'Fallbacks', colour: COLOURS.gold, output: items.map(({ fallbacks = [] }) => sum(fallbacks)) },
    { label: 'Backstop', colour: COLOURS.backstop, output: items.map(({ backstop = 0 }) => backstop) },
  ];
  return [...layers, ...buyers.filter(({ output }) => output.some((mw) => mw > 0))];
}
