import type { EChartsOption } from 'echarts';
import { CustomChart, LineChart } from 'echarts/charts';
import { DataZoomSliderComponent, GridComponent, TooltipComponent } from 'echarts/components';
import { type ECharts, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { type ReactNode, useEffect, useRef } from 'react';
import { FONT } from './theme';

use([CustomChart, LineChart, DataZoomSliderComponent, GridComponent, TooltipComponent, CanvasRenderer]);

/** The chart library's own surface. It is loaded only when a page has a chart. */
export default function Canvas({ draw }: { draw: (width: number) => EChartsOption }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const chart = useRef<ECharts>(null);

  useEffect(() => {
    const made = (chart.current = init(host.current));
    return () => made.dispose();
  }, []);

  useEffect(() => {
    const element = host.current as HTMLDivElement;
    // An observer reports once as it starts, so this draws now and again at every change of size.
    const observer = new ResizeObserver(() => {
      const option = { animation: false, textStyle: { fontFamily: FONT }, ...draw(element.clientWidth) };
      chart.current?.resize();
      chart.current?.setOption(option, { notMerge: true });
    });
    let isCurrent = true;
    // Text drawn on a canvas does not change when its font arrives.
    void document.fonts.ready.then(() => isCurrent && observer.observe(element));
    return () => {
      isCurrent = false;
      observer.disconnect();
    };
  }, [draw]);

  return <div ref={host} className="canvas" />;
}
