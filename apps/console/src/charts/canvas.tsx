import type { EChartsOption } from 'echarts';
import { CustomChart, LineChart } from 'echarts/charts';
import { DataZoomSliderComponent, GridComponent, TooltipComponent } from 'echarts/components';
import { type ECharts, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { FONT } from './theme';

use([CustomChart, LineChart, DataZoomSliderComponent, GridComponent, TooltipComponent, CanvasRenderer]);

/** The chart library's own surface. It is loaded only when a page has a chart. */
export default function Canvas({ draw }: { draw: (width: number) => EChartsOption }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [surface, setSurface] = useState<{ chart: ECharts; width: number }>();

  useEffect(() => {
    const host = element.current as HTMLDivElement;
    const chart = init(host);
    const observer = new ResizeObserver(() => {
      chart.resize();
      setSurface({ chart, width: host.clientWidth });
    });
    let mounted = true;
    // Text drawn on a canvas does not change when its font arrives.
    void document.fonts.ready.then(() => mounted && observer.observe(host));
    return () => {
      mounted = false;
      observer.disconnect();
      chart.dispose();
    };
  }, []);

  useEffect(() => {
    const option = surface && { animation: false, textStyle: { fontFamily: FONT }, ...draw(surface.width) };
    if (option) surface.chart.setOption(option, { notMerge: true });
  }, [surface, draw]);

  return <div ref={element} className="canvas" />;
}
