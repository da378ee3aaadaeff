import type { ConditionalOrder } from '#client';
import {
  CONDITION_STATUS_WORDS,
  CONDITION_WORDS,
  describeCondition,
  describeReason,
} from '../account/conditional-words.js';
import { api } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { del } from '../api/write.js';
import { calendarDay } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { More } from '../ui/more.js';
import { Badge, type BadgeTone } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import { useAction } from '../ui/use-action.js';
import { columnsOf } from './columns.js';

const ROUTE = '/v1/accounts/{account}/conditional-orders';
/** Read again and again, because a trailing stop moves with the market. */
const REFRESH_MS = 2000;
const ENDED: ConditionalOrder['status'][] = ['TRIGGERED', 'CANCELLED', 'EXPIRED', 'FAILED'];
const TONES: Record<ConditionalOrder['status'], BadgeTone> = {
  ARMED: 'info',
  TRIGGERED: 'good',
  CANCELLED: 'neutral',
  EXPIRED: 'neutral',
  FAILED: 'bad',
};

function Cancel({ account, id }: ConditionalOrder) {
  const t = useT();
  const cancel = useAction({ refreshes: ['conditional-orders'], toastFailure: true });
  const write = del(`${ROUTE}/{id}`, { path: { account, id } });
  return (
    <Button small busy={cancel.busy} onClick={() => cancel.run(write)}>
      {t('Cancel', 'Hủy')}
    </Button>
  );
}

function Status({ status, reason }: ConditionalOrder) {
  const t = useT();
  return (
    <span className="badges" title={reason ?? undefined}>
      <Badge tone={TONES[status]}>{t(...CONDITION_STATUS_WORDS[status])}</Badge>
      {reason && <small className="muted">{describeReason(reason, t)}</small>}
    </span>
  );
}

export function ConditionalOrders({ account, ended }: { account: string; ended: boolean }) {
  const t = useT();
  const status: typeof ENDED = ended ? ENDED : ['ARMED'];
  const { query, rows } = usePages(
    ['conditional-orders', account, status],
    (page, signal) =>
      api().get(ROUTE, {
        path: { account },
        query: { ...page, status, newestFirst: true },
        signal,
      }),
    REFRESH_MS,
  );
  const { symbol, side, quantity } = columnsOf(t);
  const columns: (Column<ConditionalOrder> | false)[] = [
    ...[symbol, side, quantity],
    { head: t('Kind', 'Loại'), width: 94, cell: (it) => t(...CONDITION_WORDS[it.kind]) },
    { head: t('Condition', 'Điều kiện'), width: 220, cell: (it) => describeCondition(it, t) },
    { head: t('Until', 'Đến ngày'), width: 94, cell: (it) => calendarDay(it.until) },
    { head: t('Status', 'Trạng thái'), width: ended ? 240 : 110, cell: (it) => <Status {...it} /> },
    ended && {
      head: t('Orders sent', 'Lệnh đã gửi'),
      width: 100,
      cell: (it) => it.orders.join(', '),
    },
    !ended && { head: '', width: 76, right: true, cell: (it) => <Cancel {...it} /> },
  ];
  return (
    <>
      <Table
        label={t('Conditional orders', 'Lệnh điều kiện')}
        columns={columns}
        rows={rows}
        keyOf={({ id }) => id}
        query={query}
        empty={
          ended
            ? t('None has ended.', 'Chưa có lệnh nào kết thúc.')
            : t('No conditional order is armed.', 'Không có lệnh điều kiện đang chờ.')
        }
      />
      {query.hasNextPage && <More query={query} rows={rows} />}
    </>
  );
}
