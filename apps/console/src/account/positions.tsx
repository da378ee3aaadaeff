import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { LastPrice } from '../market/last-price.js';
import { useQuote } from '../market/quotes.js';
import { startingPrice } from '../market/starting-price.js';
import { draftOrder } from '../state/draft.js';
import { Button } from '../ui/button.js';
import { Gain } from '../ui/gain.js';
import { Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import type { Holding, LiveAccount } from './book.js';
import { useValuation } from './use-valuation.js';

function ownedIn({ quantity, incoming, receivable }: Holding): number {
  return quantity + incoming + receivable;
}

function Last({ symbol }: Holding) {
  const quote = useQuote(symbol);
  return quote && <LastPrice quote={quote} />;
}

/** At the live price. With a cost, it is the gain over that. */
function Value({ holding, costPrice }: { holding: Holding; costPrice?: number }) {
  const quote = useQuote(holding.symbol);
  const price = quote?.board.last?.price ?? quote?.reference;
  if (!price) return null;
  const owned = ownedIn(holding);
  if (costPrice === undefined) return whole(price * owned);
  return <Gain value={(price - costPrice) * owned} />;
}

export function Positions({ account }: { account: LiveAccount }) {
  const t = useT();
  const { positions } = account;
  const valued = useValuation(account)?.positions ?? [];
  const costs = new Map(valued.map(({ symbol, costPrice }) => [symbol, costPrice]));
  const title = t('Positions', 'Danh mục');
  const figure = (head: string, field: Exclude<keyof Holding, 'symbol'>): Column<Holding> => ({
    head,
    width: 76,
    right: true,
    cell: (position) => whole(position[field]),
  });
  const columns: (Column<Holding> | false)[] = [
    { head: t('Symbol', 'Mã CK'), width: 90, cell: ({ symbol }) => <b>{symbol}</b> },
    figure(t('Settled', 'Số dư'), 'quantity'),
    figure(t('Held', 'Phong tỏa'), 'held'),
    figure(t('Sellable', 'Bán được'), 'sellable'),
    figure(t('Incoming', 'Chờ về'), 'incoming'),
    positions.some(({ receivable }) => receivable > 0) &&
      figure(t('Receivable', 'Quyền chờ về'), 'receivable'),
    {
      head: t('Cost (₫)', 'Giá vốn (₫)'),
      width: 86,
      right: true,
      cell: ({ symbol }) => costs.has(symbol) && whole(costs.get(symbol) ?? 0),
    },
    { head: t('Last', 'Giá hiện tại'), width: 180, right: true, cell: (it) => <Last {...it} /> },
    {
      head: t('Value (₫)', 'Giá trị (₫)'),
      width: 120,
      right: true,
      cell: (it) => <Value holding={it} />,
    },
    {
      head: t('Gain (₫)', 'Lãi, lỗ (₫)'),
      width: 110,
      right: true,
      cell: (it) => costs.has(it.symbol) && <Value holding={it} costPrice={costs.get(it.symbol)} />,
    },
    {
      head: '',
      width: 60,
      right: true,
      cell: ({ symbol, sellable }) =>
        sellable > 0 && (
          <Button small onClick={() => draftOrder(symbol, 'SELL', startingPrice(symbol, 'SELL'))}>
            {t('Sell', 'Bán')}
          </Button>
        ),
    },
  ];
  const rows = positions.filter((it) => ownedIn(it) > 0);
  return (
    <Panel title={title} count={rows.length} className="third">
      <Table
        label={title}
        columns={columns}
        rows={rows}
        keyOf={({ symbol }) => symbol}
        empty={t('The account holds no securities.', 'Tài khoản chưa có chứng khoán.')}
      />
    </Panel>
  );
}
