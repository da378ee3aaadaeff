import type { ComponentType } from 'react';
import { useT, type Pair } from '../i18n/locale.js';
import { hrefOf, useRoute } from '../state/route.js';

export interface Page {
  path: string;
  name: Pair;
  View: ComponentType;
}

/** On a phone the list is a strip, in which the open page may be out of sight. */
function bringIntoView(link: HTMLElement | null): void {
  link?.scrollIntoView({ block: 'nearest', inline: 'center' });
}

/** A screen of several pages, with their list at the side. */
export function SidePages({ label, pages }: { label: string; pages: Page[] }) {
  const t = useT();
  const [screen = '', wanted] = useRoute();
  const page = pages.find(({ path }) => path === wanted) ?? pages[0];
  return (
    <main className="row">
      <nav className="panel side-nav" aria-label={label}>
        {pages.map(({ path, name }) => (
          <a
            key={path}
            ref={path === page?.path ? bringIntoView : undefined}
            href={hrefOf(screen, path)}
            aria-current={path === page?.path && 'page'}
          >
            {t(...name)}
          </a>
        ))}
      </nav>
      {page && <page.View />}
    </main>
  );
}
