import { ColorType, createChart, type IChartApi, type UTCTimestamp } from 'lightweight-charts';
import { clockTime, hourAndMinute } from '../i18n/format.js';

export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

export function chartTime(instant: number): UTCTimestamp {
  return Math.floor(instant / 1000) as UTCTimestamp;
}

/** A chart in the console's colours, with Vietnam's time on its axis. */
export function drawChart(element: HTMLElement, unit: 'minutes' | 'seconds'): IChartApi {
  const format = (time: number) => (unit === 'minutes' ? hourAndMinute : clockTime)(time * 1000);
  const line = { color: colour('line-soft') };
  return createChart(element, {
    autoSize: true,
    layout: {
      background: { type: ColorType.Solid, color: 'transparent' },
      textColor: colour('muted'),
      fontFamily: getComputedStyle(element).fontFamily,
      fontSize: 11,
      // The logo is markup from a string, which the policy refuses; `ChartCredit` stands for it.
      attributionLogo: false,
    },
    grid: { vertLines: line, horzLines: line },
    rightPriceScale: { borderVisible: false },
    timeScale: {
      borderVisible: false,
      timeVisible: true,
      lockVisibleTimeRangeOnResize: true,
      tickMarkFormatter: format,
    },
    localization: { locale: 'en-US', timeFormatter: format },
    // All of its data is always in view.
    handleScroll: false,
    handleScale: false,
  });
}
