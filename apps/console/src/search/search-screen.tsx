import { useState } from 'react';
import { api, queries } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { ExportButtons, type Format } from '../ui/exports.js';
import { Segments, useField } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { FilterForm, type Filters } from './filters.js';
import { FoundOrders, FoundTrades, orderFilters, tradeFilters } from './results.js';

type List = 'orders' | 'put-throughs' | 'trades';

export function SearchScreen() {
  const t = useT();
  const [list, listField] = useField<List>('orders');
  const [filters, setFilters] = useState<Filters>({});
  const download = (format: Format) =>
    list === 'trades'
      ? api().download('/v1/staff/trades', { query: { ...tradeFilters(filters), format } })
      : api().download(`/v1/staff/${list}`, { query: { ...orderFilters(filters), format } });
  const search = (wanted: Filters) => {
    setFilters(wanted);
    void queries.invalidateQueries({ queryKey: ['search', list, wanted] });
  };

  const title = t('Search', 'Tra cứu');
  const head = (
    <Segments
      label={title}
      options={[
        ['orders', t('Orders', 'Lệnh')],
        ['trades', t('Trades', 'Khớp lệnh')],
        ['put-throughs', t('Put-throughs', 'Thỏa thuận')],
      ]}
      {...listField}
    />
  );
  const tools = <ExportButtons fetch={download} />;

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
