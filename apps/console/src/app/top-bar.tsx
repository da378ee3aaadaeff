import type { Key } from '#client';
import { AccountPicker } from '../account/account-picker.js';
import { useBook } from '../account/book-provider.js';
import { allows, signOut } from '../api/session.js';
import { awaitsAnswer } from '../deals/put-throughs.js';
import { useT } from '../i18n/locale.js';
import { ROLE_WORDS } from '../i18n/words.js';
import { useHealth } from '../ops/use-health.js';
import { useQueue } from '../releases/use-queue.js';
import { goTo, hrefOf } from '../state/route.js';
import { Button } from '../ui/button.js';
import { Badge } from '../ui/panel.js';
import { useShortcuts } from '../ui/use-shortcuts.js';
import { LanguageSwitch } from './language-switch.js';
import { SCREENS, type Screen } from './screens.js';

/** How many things wait for the user on each screen. */
function useWaiting(): Partial<Record<string, number>> {
  return {
    deals: useBook()?.putThroughs.filter(awaitsAnswer).length,
    desk: useQueue().data?.callers.filter(({ requestedAt }) => requestedAt).length,
    ops: useHealth().data?.health.alarms.length,
  };
}

export function TopBar({ caller, current }: { caller: Key; current: Screen }) {
  const t = useT();
  const waiting = useWaiting();
  const screens = SCREENS.filter(({ role }) => allows(caller, role));
  useShortcuts(
    Object.fromEntries(screens.map(({ path }, at) => [`Alt+Digit${at + 1}`, () => goTo(path)])),
  );

  return (
    <header className="top-bar">
      <span className="brand">lệnh</span>
      <nav aria-label={t('Screens', 'Màn hình')}>
        {screens.map(({ path, name }, at) => (
          <a
            key={path}
            href={hrefOf(path)}
            title={`Alt ${at + 1}`}
            aria-current={path === current.path && 'page'}
          >
            {t(...name)}
            {!!waiting[path] && <span className="count urgent">{waiting[path]}</span>}
          </a>
        ))}
      </nav>
      <AccountPicker />
      <span className="clip muted who">{caller.name}</span>
      <Badge>{t(...ROLE_WORDS[caller.role])}</Badge>
      <LanguageSwitch />
      <Button small look="quiet" onClick={signOut}>
        {t('Sign out', 'Đăng xuất')}
      </Button>
    </header>
  );
}
