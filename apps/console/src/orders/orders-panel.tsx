import { useState } from 'react';
import type { Order } from '#client';
import { isLive, MAX_ROWS, tradeKey, type Book } from '../account/book.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { Checkbox, Segments, useField } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import { AmendDialog } from './amend-dialog.js';
import { CancelAllDialog, CancelButton } from './cancel.js';
import { columnsOf, tradeColumns } from './columns.js';
import { ConditionalOrders } from './conditional-orders.js';
import { HistoryDialog } from './history-dialog.js';

type View = 'ALL' | 'LIVE' | 'TRADES' | 'CONDITIONAL';
type Opened = { dialog: 'amend' | 'history'; id: string } | { dialog: 'cancel all'; id?: never };

/** `narrow` leaves out the columns that the staff desk has no room for. */
export function OrdersPanel({ book, narrow }: { book: Book; narrow?: boolean }) {
  const t = useT();
  const [view, viewField] = useField<View>('ALL');
  const [ended, endedField] = useField(false);
  const [opened, open] = useState<Opened | null>(null);
  const close = () => open(null);
  const live = book.orders.filter(isLive);
  const order = book.orders.find(({ id }) => id === opened?.id);
  const title = t('Orders', 'Sổ lệnh');

  const actions = (row: Order) => (
    <span className="actions">
      {isLive(row) && row.price !== null && !row.pending && (
        <Button small onClick={() => open({ dialog: 'amend', id: row.id })}>
          {t('Amend', 'Sửa')}
        </Button>
      )}
      {isLive(row) && row.pending !== 'CANCEL' && <CancelButton order={row} />}
      {!narrow && (
        <Button small look="quiet" onClick={() => open({ dialog: 'history', id: row.id })}>
          {t('History', 'Lịch sử')}
        </Button>
      )}
    </span>
  );
  const all = columnsOf(t);
  const columns: (Column<Order> | false)[] = [
    !narrow && all.id,
    !narrow && all.placed,
    ...[all.symbol, all.side, all.type, all.price, all.quantity, all.filled],
    !narrow && all.average,
    all.status,
    { head: '', width: narrow ? 142 : 206, right: true, cell: actions },
  ];

  const head = (
    <Segments
      label={title}
      options={[
        ['ALL', `${title} · ${whole(book.orders.length)}`],
        ['LIVE', `${t('Working', 'Đang chờ')} · ${whole(live.length)}`],
        ['TRADES', `${t('Trades', 'Khớp lệnh')} · ${whole(book.trades.length)}`],
        ['CONDITIONAL', t('Conditional', 'Điều kiện')],
      ]}
      {...viewField}
    />
  );
  const endedSwitch = <Checkbox label={t('Ended', 'Đã kết thúc')} {...endedField} />;
  const tools = (
    <>
      {Math.max(book.orders.length, book.trades.length) >= MAX_ROWS && (
        <span className="warn-text">
          {t('Only the newest are shown', 'Chỉ hiện các dòng mới nhất')}
        </span>
      )}
      <Button small disabled={live.length === 0} onClick={() => open({ dialog: 'cancel all' })}>
        {t('Cancel all', 'Hủy tất cả')}
      </Button>
    </>
  );

  return (
    <Panel
      title={title}
      head={head}
      tools={view === 'CONDITIONAL' ? endedSwitch : tools}
      className="grow"
    >
      {view === 'CONDITIONAL' && <ConditionalOrders account={book.account.account} ended={ended} />}
      {view === 'TRADES' && (
        <Table
          label={t('Trades', 'Khớp lệnh')}
          columns={tradeColumns(t)}
          rows={book.trades}
          keyOf={tradeKey}
          empty={t('No trades today.', 'Hôm nay chưa khớp lệnh nào.')}
        />
      )}
      {(view === 'ALL' || view === 'LIVE') && (
        <Table
          label={title}
          columns={columns}
          rows={view === 'LIVE' ? live : book.orders}
          keyOf={({ id }) => id}
          empty={
            view === 'LIVE'
              ? t('No working orders.', 'Không có lệnh đang chờ.')
              : t('No orders today.', 'Hôm nay chưa có lệnh nào.')
          }
          onPick={({ id }) => open({ dialog: 'history', id })}
        />
      )}
      {order && opened?.dialog === 'amend' && <AmendDialog order={order} onClose={close} />}
      {order && opened?.dialog === 'history' && <HistoryDialog order={order} onClose={close} />}
      {opened?.dialog === 'cancel all' && (
        <CancelAllDialog account={book.account.account} onClose={close} />
      )}
    </Panel>
  );
}
