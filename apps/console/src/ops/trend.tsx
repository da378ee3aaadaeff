import { AreaSeries, type IChartApi, type ISeriesApi } from 'lightweight-charts';
import { useEffect, useRef } from 'react';
import { useT } from '../i18n/locale.js';
import { chartTime, colour, drawChart } from '../ui/chart.js';
import { Panel } from '../ui/panel.js';
import type { Sample } from './use-health.js';

interface Props {
  title: string;
  samples: Sample[];
  figure: Exclude<keyof Sample, 'at'>;
}

const FIGURE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 1 });

function draw(element: HTMLElement): { chart: IChartApi; series: ISeriesApi<'Area'> } {
  const chart = drawChart(element, 'seconds');
  const series = chart.addSeries(AreaSeries, {
    lineColor: colour('accent'),
    topColor: `${colour('accent')}44`,
    bottomColor: `${colour('accent')}00`,
    lineWidth: 2,
    // A lone measurement between gaps would otherwise not show.
    pointMarkersVisible: true,
    pointMarkersRadius: 1.5,
    priceLineVisible: false,
    lastValueVisible: false,
    priceFormat: {
      type: 'custom',
      minMove: 0.1,
      formatter: (it: number) => FIGURE.format(Math.max(0, it)),
    },
    autoscaleInfoProvider: (fitted: () => { priceRange: { maxValue: number } | null } | null) => ({
      priceRange: { minValue: 0, maxValue: Math.max(1, fitted()?.priceRange?.maxValue ?? 0) },
    }),
  });
  series.priceScale().applyOptions({ scaleMargins: { top: 0.1, bottom: 0.05 } });
  return { chart, series };
}

export function Trend({ title, samples, figure }: Props) {
  const t = useT();
  const element = useRef<HTMLDivElement>(null);
  const drawn = useRef<ReturnType<typeof draw>>(null);
  useEffect(() => {
    drawn.current = element.current && draw(element.current);
    return () => drawn.current?.chart.remove();
  }, []);
  useEffect(() => {
    const points = samples.map(({ at, [figure]: value }) => ({
      time: chartTime(at),
      ...(value !== null && { value }),
    }));
    drawn.current?.series.setData(points);
    drawn.current?.chart.timeScale().fitContent();
  }, [samples, figure]);

  const latest = samples.at(-1)?.[figure] ?? null;
  const shown = <b className="figure">{latest === null ? '–' : FIGURE.format(latest)}</b>;
  return (
    <Panel title={title} tools={shown} className="grow">
      <div className="chart" ref={element} />
      {samples.every((it) => it[figure] === null) && (
        <div className="state over">{t('Nothing to measure yet.', 'Chưa có số liệu.')}</div>
      )}
    </Panel>
  );
}
