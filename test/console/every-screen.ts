import type { Tab } from './tab.js';

/** Lets the page draw what it has just been asked for. */
export function painted(tab: Tab) {
  return tab.page.evaluate(
    'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
  );
}

/** Waits until nothing on the page is loading. */
export async function loaded(tab: Tab) {
  do {
    await tab.page.locator('main').waitFor();
    await painted(tab);
  } while ((await tab.page.locator('.spinner').count()) > 0);
}

/** Opens each screen that the links lead to, so also those that are added later. Gives them all. */
export async function onEveryScreen(tab: Tab, first: string, look: (screen: string) => unknown) {
  const screens = new Set([first]);
  for (const screen of screens) {
    await tab.open(screen);
    await loaded(tab);
    await look(screen);
    const links = await tab.page
      .locator('nav a')
      .evaluateAll((all) => all.filter((it) => it.ariaCurrent !== 'page').map((it) => it.hash));
    for (const hash of links) screens.add(hash.replace('#/', ''));
  }
  return [...screens];
}
