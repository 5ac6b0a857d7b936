import type { EChartsOption } from 'echarts';
import { lazy, type ReactNode, Suspense } from 'react';
import { ErrorBoundary } from '../ui/error-boundary';

const Canvas = lazy(() => import('./canvas'));

export interface LegendEntry {
  label: string;
  colour: string;
  shape?: 'line' | 'tick' | 'dot';
}

export interface ChartFrame {
  /** What the picture shows, for somebody who cannot see it. */
  description: string;
  legend?: LegendEntry[];
}

interface ChartProps extends ChartFrame {
  height: number;
  draw: (width: number) => EChartsOption;
}

export function Chart({ description, legend, height, draw }: ChartProps): ReactNode {
  return (
    <div className="chart">
      {legend && (
        <ul className="legend" aria-label="Legend">
          {legend.map(({ label, colour, shape = 'block' }, index) => (
            <li key={index}>
              <span className={`swatch ${shape}`} style={{ background: colour }} />
              <span className="truncate">{label}</span>
            </li>
          ))}
        </ul>
      )}
      <ErrorBoundary>
        <div role="img" aria-label={description} style={{ height }}>
          <Suspense>
            <Canvas draw={draw} />
          </Suspense>
        </div>
      </ErrorBoundary>
    </div>
  );
}
