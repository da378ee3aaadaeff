import type { Page } from 'playwright-core';
import { ratio, times, whole, type Finding } from '../engine/measure.js';
import { OPS_KEY, REFERENCE, symbolName, SYMBOLS } from '../gateway/market.js';
import type { Rig } from '../gateway/rig.js';
import type { Subject } from '../gateway/subject.js';
import { launchChromium } from './chromium.js';

const MANY_SYMBOLS = 2000;
const FRAMES = 300;
const PIXELS_A_FRAME = 12;
const ORDERS_AT_ONCE = 50;
const ORDER_PAUSE_MS = 100;

/** Another broker's orders, up to 500 a second, on each symbol in turn. Gives how many were sent. */
async function trade(lenh: Subject, symbols: number, stop: AbortSignal): Promise<number> {
  let sent = 0;
  while (!stop.aborted) {
    const orders = times(ORDERS_AT_ONCE, () => {
      const side = Math.floor(sent / symbols) % 3 === 2 ? 'SELL' : 'BUY';
      const symbol = symbolName(sent++ % symbols);
      const order = { symbol, side, type: 'LO', quantity: 100, price: REFERENCE };
      return lenh.call('POST', '/v1/admin/street/orders', order);
    });
    await Promise.all([...orders, new Promise((resolve) => setTimeout(resolve, ORDER_PAUSE_MS))]);
  }
  return sent;
}

const SCROLL = `(async () => {
  const scroller = document.querySelector('.board').parentElement;
  for (let frame = 0; frame < ${FRAMES}; frame++) {
    scroller.scrollTop = frame * ${PIXELS_A_FRAME};
    await new Promise(requestAnimationFrame);
  }
})()`;

/** Processor time of the page's main thread, which neighbours disturb least, while it scrolls. */
async function scroll(page: Page, lenh: Subject, symbols: number) {
  await page.getByText(`${whole(symbols)} symbols`).waitFor();
  await page.evaluate(SCROLL);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN;
  };

  const stop = new AbortController();
  const trading = trade(lenh, symbols, stop.signal);
  const before = await busySeconds();
  await page.evaluate(SCROLL).finally(() => stop.abort());
  const frameMs = (((await busySeconds()) - before) * 1000) / FRAMES;
  const rows = await page.locator('.board tbody th').count();
  const detail = `${frameMs.toFixed(1)} ms a frame, ${rows} rows drawn, ${whole(await trading)} orders`;
  return { frameMs, detail: `${whole(symbols)} symbols: ${detail}` };
}

/** The price board, scrolling under live trading, with a long list beside a short one. */
export async function scrollingBoard(rig: Rig): Promise<Finding[]> {
  const lenh = await rig.lenh();
  const list = (count: number) => {
    const terms = { venue: 'HOSE', kind: 'STOCK', reference: REFERENCE };
    const instruments = times(count, (index) => ({ symbol: symbolName(index), ...terms }));
    return lenh.call('POST', '/v1/admin/instruments', instruments);
  };
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ locale: 'en', viewport: { width: 1920, height: 1080 } });
    page.setDefaultTimeout(120_000);
    await page.goto(`http://127.0.0.1:${lenh.port}/#/board`);
    await page.getByLabel('Access key').fill(OPS_KEY);
    await page.keyboard.press('Enter');
    const few = await scroll(page, lenh, SYMBOLS);
    await list(MANY_SYMBOLS);
    const many = await scroll(page, lenh, MANY_SYMBOLS);
    const name = "The board's work a frame with ten times the symbols";
    return [
      ratio(name, many.frameMs / few.frameMs, 'at most', 1.5, `${many.detail}; ${few.detail}`),
    ];
  } finally {
    await browser.close();
  }
}
