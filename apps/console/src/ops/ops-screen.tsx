import type { ComponentType } from 'react';
import { useT, type Pair } from '../i18n/locale.js';
import { hrefOf, useRoute } from '../state/route.js';
import { Accounts } from './accounts.js';
import { Audit } from './audit.js';
import { Import } from './import.js';
import { Instruments } from './instruments.js';
import { Keys } from './keys.js';
import { Overview } from './overview.js';
import { Settings } from './settings.js';

interface Page {
  path: string;
  name: Pair;
  View: ComponentType;
}

const PAGES: [Page, ...Page[]] = [
  { path: 'overview', name: ['Overview', 'Tổng quan'], View: Overview },
  { path: 'symbols', name: ['Symbols and halts', 'Mã và tạm ngừng'], View: Instruments },
  { path: 'accounts', name: ['Accounts', 'Tài khoản'], View: Accounts },
  { path: 'keys', name: ['Keys', 'Khóa truy cập'], View: Keys },
  { path: 'import', name: ['Import', 'Nhập từ tệp'], View: Import },
  { path: 'settings', name: ['Settings', 'Cài đặt'], View: Settings },
  { path: 'audit', name: ['Audit trail', 'Nhật ký thao tác'], View: Audit },
];

export default function OpsScreen() {
  const t = useT();
  const [, wanted] = useRoute();
  const page = PAGES.find(({ path }) => path === wanted) ?? PAGES[0];
  return (
    <main className="row">
      <nav className="panel side-nav" aria-label={t('Ops room', 'Vận hành')}>
        {PAGES.map(({ path, name }) => (
          <a key={path} href={hrefOf('ops', path)} aria-current={path === page.path && 'page'}>
            {t(...name)}
          </a>
        ))}
      </nav>
      <page.View />
    </main>
  );
}
