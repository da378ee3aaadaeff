import { ColorType, createChart, type IChartApi, type UTCTimestamp } from 'lightweight-charts';
import { clockTime, dayAndTime, hourAndMinute } from '../i18n/format.js';

const AXIS_FORMATS = {
  seconds: clockTime,
  minutes: hourAndMinute,
  days: (at: number) => dayAndTime(at).slice(0, 'dd/mm'.length),
};

export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

export function chartTime(instant: number): UTCTimestamp {
  return Math.floor(instant / 1000) as UTCTimestamp;
}

/** A chart in the console's colours, with Vietnam's time on its axis. */
export function drawChart(element: HTMLElement, unit: keyof typeof AXIS_FORMATS): IChartApi {
  const format = (time: number) => AXIS_FORMATS[unit](time * 1000);
  const line = { color: colour('line-soft') };
  return createChart(element, {
    autoSize: true,
    layout: {
      background: { type: ColorType.Solid, color: 'transparent' },
      textColor: colour('muted'),
      fontFamily: getComputedStyle(element).fontFamily,
      fontSize: 11,
      // The page's security policy refuses the logo's markup, so `ChartCredit` gives the attribution.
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
