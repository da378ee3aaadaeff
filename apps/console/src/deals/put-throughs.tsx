import { useState } from 'react';
import type { Order } from '#client';
import { isLive, type Book } from '../account/book.js';
import { useT } from '../i18n/locale.js';
import { CancelButton } from '../orders/cancel.js';
import { columnsOf } from '../orders/columns.js';
import { HistoryDialog } from '../orders/history-dialog.js';
import { Button } from '../ui/button.js';
import { ListPanel } from '../ui/list-panel.js';
import { column, type Column } from '../ui/table.js';
import type { Reply } from './answer-dialog.js';

export function awaitsAnswer({ initiator, status }: Order): boolean {
  return !initiator && status === 'OPEN';
}

export function PutThroughs({ book, onReply }: { book: Book; onReply: (reply: Reply) => void }) {
  const t = useT();
  const [openedId, open] = useState<string | null>(null);
  const opened = book.putThroughs.find(({ id }) => id === openedId);

  const actions = (deal: Order) => (
    <span className="actions">
      {awaitsAnswer(deal) && (
        <>
          <Button small look="primary" onClick={() => onReply({ verb: 'confirm', terms: deal })}>
            {t('Confirm', 'Xác nhận')}
          </Button>
          <Button small onClick={() => onReply({ verb: 'reject', terms: deal })}>
            {t('Reject', 'Từ chối')}
          </Button>
        </>
      )}
      {deal.initiator && isLive(deal) && !deal.pending && <CancelButton order={deal} />}
      <Button small look="quiet" onClick={() => open(deal.id)}>
        {t('History', 'Lịch sử')}
      </Button>
    </span>
  );
  const { id, placed, symbol, side, price, quantity, counterparty, status } = columnsOf(t);
  const columns: Column<Order>[] = [
    ...[id, placed, symbol, side, price, quantity, counterparty],
    column(t('Started by', 'Bên tạo'), 80, ({ initiator }) =>
      initiator ? t('Us', 'Bên mình') : t('Them', 'Đối ứng'),
    ),
    status,
    { head: '', width: 216, right: true, cell: actions },
  ];

  return (
    <ListPanel
      title={t('Put-throughs', 'Lệnh thỏa thuận')}
      count={book.putThroughs.length}
      columns={columns}
      rows={book.putThroughs}
      keyOf={(deal) => deal.id}
      empty={t('No put-throughs today.', 'Hôm nay chưa có lệnh thỏa thuận.')}
    >
      {opened && <HistoryDialog order={opened} onClose={() => open(null)} />}
    </ListPanel>
  );
}
