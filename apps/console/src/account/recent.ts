import { me } from '../api/session.js';
import { Signal } from '../state/signal.js';
import { readList } from '../state/stored.js';

export interface Named {
  account: string;
  name: string;
}

const STORED = 'lenh.recent';
const MAX_RECENT = 8;

function isNamed(item: unknown): item is Named {
  const { account, name } = (item ?? {}) as Partial<Named>;
  return typeof account === 'string' && typeof name === 'string';
}

/** The accounts last opened in this tab, newest first. */
export const recentAccounts = new Signal(readList(sessionStorage, STORED).filter(isNamed));

function keep(accounts: Named[]): void {
  sessionStorage.setItem(STORED, JSON.stringify(accounts));
  recentAccounts.set(accounts);
}

export function rememberAccount({ account, name }: Named): void {
  const others = recentAccounts.get().filter((it) => it.account !== account);
  keep([{ account, name }, ...others].slice(0, MAX_RECENT));
}

// The next person at this computer must not see clients' names.
me.subscribe(() => {
  if (me.get() === null) keep([]);
});
