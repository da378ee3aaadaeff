import { useState } from 'react';
import type { Download } from '#client';
import { api, queries } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { Segments } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { useAction } from '../ui/use-action.js';
import { FilterForm, type Filters } from './filters.js';
import { FoundOrders, FoundTrades, orderFilters, tradeFilters } from './results.js';

type List = 'orders' | 'put-throughs' | 'trades';
type Format = 'csv' | 'xlsx';

function save({ blob, filename }: Download, format: Format): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = filename ?? `lenh.${format}`;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function SearchScreen() {
  const t = useT();
  const [list, setList] = useState<List>('orders');
  const [filters, setFilters] = useState<Filters>({});
  const download = useAction({
    name: 'export',
    send: (format: Format) =>
      list === 'trades'
        ? api().download('/v1/staff/trades', { query: { ...tradeFilters(filters), format } })
        : api().download(`/v1/staff/${list}`, { query: { ...orderFilters(filters), format } }),
    onDone: save,
    toastFailure: true,
  });
  const search = (wanted: Filters) => {
    setFilters(wanted);
    void queries.invalidateQueries({ queryKey: ['search', list, wanted] });
  };

  const title = t('Search', 'Tra cứu');
  const head = (
    <Segments
      label={title}
      value={list}
      options={[
        ['orders', t('Orders', 'Lệnh')],
        ['trades', t('Trades', 'Khớp lệnh')],
        ['put-throughs', t('Put-throughs', 'Thỏa thuận')],
      ]}
      onChange={setList}
    />
  );
  const tools = (['csv', 'xlsx'] as const).map((format) => (
    <Button key={format} small busy={download.busy} onClick={() => download.run(format)}>
      {t('Export', 'Xuất')} {format === 'csv' ? 'CSV' : 'Excel'}
    </Button>
  ));

  return (
    <main className="column">
      <Panel title={title} head={head} tools={tools} className="grow">
        <FilterForm withStatus={list !== 'trades'} onSearch={search} />
        {list === 'trades' ? (
          <FoundTrades filters={filters} />
        ) : (
          <FoundOrders list={list} filters={filters} />
        )}
      </Panel>
    </main>
  );
}
