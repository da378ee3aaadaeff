import { BaselineSeries, HistogramSeries, LineStyle, type AutoscaleInfo } from 'lightweight-charts';
import { useEffect, useRef } from 'react';
import type { Candle, Instrument } from '#client';
import { formatPrice, notationOf } from '../market/prices.js';
import { chartTime, colour, drawChart } from '../ui/chart.js';

type Props = Pick<Instrument, 'kind' | 'reference'> & {
  unit: 'minutes' | 'days';
  candles: readonly Pick<Candle, 'at' | 'close' | 'volume'>[];
};

function draw(element: HTMLElement, { unit, kind, reference }: Omit<Props, 'candles'>) {
  const chart = drawChart(element, unit);
  const [up, down] = [colour('up'), colour('down')];
  const prices = chart.addSeries(BaselineSeries, {
    baseValue: { type: 'price', price: reference ?? 0 },
    lineWidth: 2,
    topLineColor: up,
    topFillColor1: `${up}40`,
    topFillColor2: `${up}08`,
    bottomLineColor: down,
    bottomFillColor1: `${down}08`,
    bottomFillColor2: `${down}40`,
    // The reference stays in view, however far the price is from it.
    autoscaleInfoProvider: (fitted: () => AutoscaleInfo | null) => {
      const range = fitted()?.priceRange;
      if (!range || reference === null) return fitted();
      const minValue = Math.min(range.minValue, reference);
      return { priceRange: { minValue, maxValue: Math.max(range.maxValue, reference) } };
    },
    priceLineColor: colour('muted'),
    priceFormat: {
      type: 'custom',
      minMove: 1 / notationOf(kind).grid,
      formatter: (price: number) => formatPrice(price, kind),
    },
  });
  prices.priceScale().applyOptions({ scaleMargins: { top: 0.12, bottom: 0.28 } });
  if (reference !== null) {
    const line = { color: colour('reference'), lineStyle: LineStyle.Dashed };
    prices.createPriceLine({ ...line, price: reference, lineWidth: 1 });
  }
  const volumes = chart.addSeries(HistogramSeries, {
    color: colour('line'),
    priceScaleId: 'volume',
    priceFormat: { type: 'volume' },
    priceLineVisible: false,
    lastValueVisible: false,
  });
  volumes.priceScale().applyOptions({ scaleMargins: { top: 0.8, bottom: 0 } });
  return { chart, prices, volumes };
}

export default function PriceChart({ unit, kind, reference, candles }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const drawn = useRef<ReturnType<typeof draw>>(null);

  useEffect(() => {
    drawn.current = element.current && draw(element.current, { unit, kind, reference });
    return () => drawn.current?.chart.remove();
  }, [unit, kind, reference]);

  useEffect(() => {
    const bars = candles.map((candle) => ({ ...candle, time: chartTime(Date.parse(candle.at)) }));
    drawn.current?.prices.setData(bars.map(({ time, close }) => ({ time, value: close })));
    drawn.current?.volumes.setData(bars.map(({ time, volume }) => ({ time, value: volume })));
    drawn.current?.chart.timeScale().fitContent();
  }, [candles, unit, kind, reference]);

  return <div className="chart" ref={element} />;
}
