import { CandlestickSeries, HistogramSeries, LineStyle } from 'lightweight-charts';
import { useEffect, useRef } from 'react';
import type { Candle, Instrument } from '#client';
import { formatPrice, notationOf } from '../market/prices.js';
import { chartTime, colour, drawChart } from '../ui/chart.js';

type Props = Pick<Instrument, 'kind' | 'reference'> & { candles: readonly Candle[] };

function draw(element: HTMLElement, kind: Props['kind'], reference: number | null) {
  const chart = drawChart(element, 'minutes');
  chart.timeScale().applyOptions({ maxBarSpacing: 14, rightOffset: 2 });
  const [up, down] = [colour('up'), colour('down')];
  const prices = chart.addSeries(CandlestickSeries, {
    // Rising candles are hollow, so the shape says what the colour does.
    upColor: colour('panel'),
    borderUpColor: up,
    wickUpColor: up,
    downColor: down,
    borderDownColor: down,
    wickDownColor: down,
    priceLineColor: colour('muted'),
    priceFormat: {
      type: 'custom',
      minMove: 1 / notationOf(kind).grid,
      formatter: (price: number) => formatPrice(price, kind),
    },
  });
  prices.priceScale().applyOptions({ scaleMargins: { top: 0.08, bottom: 0.28 } });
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

export default function PriceChart({ kind, reference, candles }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const drawn = useRef<ReturnType<typeof draw>>(null);

  useEffect(() => {
    drawn.current = element.current && draw(element.current, kind, reference);
    return () => drawn.current?.chart.remove();
  }, [kind, reference]);

  useEffect(() => {
    const bars = candles.map((candle) => ({ ...candle, time: chartTime(Date.parse(candle.at)) }));
    drawn.current?.prices.setData(bars);
    drawn.current?.volumes.setData(bars.map(({ time, volume }) => ({ time, value: volume })));
  }, [candles, kind, reference]);

  // The whole day at first; after that the view is the user's.
  useEffect(() => drawn.current?.chart.timeScale().fitContent(), [kind, reference]);

  return <div className="chart" ref={element} />;
}
