import type { Tab } from './tab.js';

/** Runs in the page. Two frames let it draw what it has just been asked for. */
const LOADED = `(async () => {
  do {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  } while (!document.querySelector('main') || document.querySelector('.spinner'));
})()`;

/** Waits until nothing on the page is loading. */
export function loaded(tab: Tab) {
  return tab.page.evaluate(LOADED);
}

/** Opens each screen that the links lead to, so also those that are added later. Gives them all. */
export async function onEveryScreen(tab: Tab, first: string, look: (screen: string) => unknown) {
  const linksTo = (selector) =>
    tab.page.locator(selector).evaluateAll((all) => all.map((it) => it.hash.replace('#/', '')));
  const screens = new Set([first]);
  const seen = new Set<string>();
  for (const screen of screens) {
    if (seen.has(screen)) continue;
    await tab.open(screen);
    await loaded(tab);
    // A screen of several pages opens on its first, which has a link of its own.
    const [page = screen] = await linksTo('.side-nav a[aria-current=page]');
    seen.add(page);
    await look(page);
    for (const link of await linksTo('nav a:not([aria-current=page])')) screens.add(link);
  }
  return [...seen];
}
