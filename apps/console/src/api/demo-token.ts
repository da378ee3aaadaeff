const STORED = 'lenh.demo';

/** Takes the demo's token out of the link that `lenh start` prints, so that it is not passed on with the address. */
function takeFromLink(): boolean {
  const token = /^#token=([\w-]+)$/.exec(location.hash)?.[1];
  if (!token) return false;
  localStorage.setItem(STORED, token);
  history.replaceState(null, '', location.pathname);
  return true;
}

takeFromLink();
addEventListener('hashchange', () => takeFromLink() && location.reload());

/** Kept for all tabs, so that each can take another role with a click. */
export const demoToken = localStorage.getItem(STORED);
