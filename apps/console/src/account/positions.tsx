import type { Position } from '#client';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { LastPrice } from '../market/last-price.js';
import { useQuote } from '../market/quotes.js';
import { draftOrder } from '../state/draft.js';
import { Button } from '../ui/button.js';
import { Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';

function Last({ symbol }: Position) {
  const quote = useQuote(symbol);
  return quote && <LastPrice quote={quote} />;
}

function MarketValue({ symbol, quantity, incoming }: Position) {
  const quote = useQuote(symbol);
  const price = quote?.board.last?.price ?? quote?.reference;
  return price ? whole(price * (quantity + incoming)) : null;
}

export function Positions({ positions }: { positions: Position[] }) {
  const t = useT();
  const title = t('Positions', 'Danh mục');
  const figure = (head: string, field: Exclude<keyof Position, 'symbol'>): Column<Position> => ({
    head,
    width: 90,
    right: true,
    cell: (position) => whole(position[field]),
  });
  const columns: Column<Position>[] = [
    { head: t('Symbol', 'Mã CK'), width: 90, cell: ({ symbol }) => <b>{symbol}</b> },
    figure(t('Settled', 'Số dư'), 'quantity'),
    figure(t('Held', 'Phong tỏa'), 'held'),
    figure(t('Sellable', 'Bán được'), 'sellable'),
    figure(t('Incoming', 'Chờ về'), 'incoming'),
    { head: t('Last', 'Giá hiện tại'), width: 220, right: true, cell: (it) => <Last {...it} /> },
    {
      head: t('Value (₫)', 'Giá trị (₫)'),
      width: 130,
      right: true,
      cell: (position) => <MarketValue {...position} />,
    },
    {
      head: '',
      width: 70,
      right: true,
      cell: ({ symbol, sellable }) =>
        sellable > 0 && (
          <Button small onClick={() => draftOrder(symbol, 'SELL')}>
            {t('Sell', 'Bán')}
          </Button>
        ),
    },
  ];
  const rows = positions.filter(({ quantity, incoming }) => quantity + incoming > 0);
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
