import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from './button.js';

/** The foot of a list that is read a page at a time. */
export function More(props: { query: UseInfiniteQueryResult; rows?: readonly unknown[] }) {
  const { query, rows } = props;
  const t = useT();
  if (!rows?.length) return null;
  return (
    <footer>
      <span className="muted">
        {t('Rows shown', 'Số dòng đang hiện')}: {whole(rows.length)}
      </span>
      {query.hasNextPage && (
        <Button small busy={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
          {t('Load more', 'Tải thêm')}
        </Button>
      )}
    </footer>
  );
}
