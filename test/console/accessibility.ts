import axe from 'axe-core';
import type { Page } from 'playwright-core';

/** What axe finds on the page as it stands, and whether the page scrolls sideways. */
export async function violationsOn(page: Page): Promise<string[]> {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const options = JSON.stringify({ resultTypes: ['violations'], preload: false });
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(${options})`);
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
  const width = await page.evaluate<number>('document.documentElement.scrollWidth');
  if (width > (page.viewportSize()?.width ?? 0)) found.push(`${width} px wide`);
  return found.map((it) => `${new URL(page.url()).hash} ${it}`);
}
