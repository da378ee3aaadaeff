import { useQuery } from '@tanstack/react-query';
import { api } from '../api/session.js';
import { clockTime } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { Badge, Panel } from '../ui/panel.js';
import { Awaiting, Empty } from '../ui/states.js';
import { Table } from '../ui/table.js';

export function Reconciliation() {
  const t = useT();
  // It reads the whole ledger, so it runs only when asked.
  const query = useQuery({
    queryKey: ['reconciliation'],
    queryFn: ({ signal }) => api().get('/v1/admin/reconciliation', { signal }),
    enabled: false,
    gcTime: Infinity,
  });
  const { data, isFetching, error } = query;
  const title = t('Reconciliation', 'Đối chiếu');
  const tools = (
    <>
      {data && (
        <Badge tone={data.ok ? 'good' : 'bad'}>
          {data.ok ? t('Agreed', 'Khớp đúng') : t('Breaks found', 'Có chênh lệch')} ·{' '}
          {clockTime(query.dataUpdatedAt)}
        </Badge>
      )}
      <Button small busy={isFetching} onClick={() => void query.refetch()}>
        {t('Reconcile now', 'Đối chiếu ngay')}
      </Button>
    </>
  );
  const purpose = t(
    "Checks the ledger, holds, orders, trades and room against each other and the exchange's.",
    'Đối chiếu sổ cái, phong tỏa, lệnh, khớp lệnh và room với nhau và với số liệu của Sở.',
  );

  const body = () => {
    if (isFetching || error) return <Awaiting query={query} />;
    if (!data) return <Empty>{purpose}</Empty>;
    return (
      <Table
        label={title}
        columns={[
          { head: t('Check', 'Hạng mục'), width: 110, cell: (it) => it.check },
          { head: t('Subject', 'Đối tượng'), width: 110, cell: (it) => it.subject },
          { head: t('Expected', 'Số đúng'), width: 80, right: true, cell: (it) => it.expected },
          { head: t('Found', 'Thực tế'), width: 80, right: true, cell: (it) => it.actual },
        ]}
        rows={data.breaks}
        keyOf={(it) => JSON.stringify(it)}
        empty={t('No breaks.', 'Không có chênh lệch.')}
      />
    );
  };
  return (
    <Panel title={title} tools={tools} className="grow">
      {body()}
    </Panel>
  );
}
