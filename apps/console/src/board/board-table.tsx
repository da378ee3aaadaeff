import { useRef, memo, type CSSProperties } from 'react';
import { useT } from '../i18n/locale.js';
import type { Listed } from '../market/queries.js';
import { Spacer } from '../ui/table.js';
import { useRows } from '../ui/use-rows.js';
import { BoardRow } from './board-row.js';

interface Props {
  rows: readonly Listed[];
  selected: number;
  onPick: (symbol: string) => void;
}

const ROW_HEIGHT = 24;
const HEAD_HEIGHT = 44;
const SIDE_WIDTHS = [56, 55, 56, 55, 56, 55];
const WIDTHS = [88, 52, 52, 56, ...SIDE_WIDTHS, 60, 58, 48, 66, ...SIDE_WIDTHS, 70, 55, 55, 60];
const COLUMNS = {
  '--columns': WIDTHS.map((it) => `minmax(0, ${it}fr)`).join(' '),
} as CSSProperties;

const BoardHead = memo(function BoardHead() {
  const t = useT();
  const tall = (text: string) => <th rowSpan={2}>{text}</th>;
  const level = (at: number) => [
    <th key={`p${at}`}>{t(`Price ${at}`, `Giá ${at}`)}</th>,
    <th key={`q${at}`}>{t(`Vol ${at}`, `KL ${at}`)}</th>,
  ];
  return (
    <thead>
      <tr>
        {tall(t('Symbol', 'Mã CK'))}
        {tall(t('Ceiling', 'Trần'))}
        {tall(t('Floor', 'Sàn'))}
        {tall(t('Ref', 'TC'))}
        <th colSpan={6}>{t('Bids', 'Bên mua')}</th>
        <th colSpan={4}>{t('Match', 'Khớp lệnh')}</th>
        <th colSpan={6}>{t('Asks', 'Bên bán')}</th>
        {tall(t('Volume', 'Tổng KL'))}
        {tall(t('High', 'Cao'))}
        {tall(t('Low', 'Thấp'))}
        {tall(t('Foreign room', 'Room NN'))}
      </tr>
      <tr>
        {[3, 2, 1].flatMap(level)}
        <th>{t('Price', 'Giá')}</th>
        <th>{t('Vol', 'KL')}</th>
        <th>+/−</th>
        <th>%</th>
        {[1, 2, 3].flatMap(level)}
      </tr>
    </thead>
  );
});

export function BoardTable({ rows, selected, onPick }: Props) {
  const t = useT();
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end, above, below } = useRows(
    scroller,
    rows.length,
    ROW_HEIGHT,
    HEAD_HEIGHT,
    selected,
  );
  return (
    <div className="scroller board-scroller" ref={scroller} tabIndex={0}>
      <table
        className="board"
        style={COLUMNS}
        aria-label={t('Prices', 'Giá')}
        aria-rowcount={rows.length}
      >
        <BoardHead />
        <tbody>
          <Spacer height={above} />
          {rows.slice(first, end).map(({ symbol }, index) => (
            <BoardRow
              key={symbol}
              symbol={symbol}
              selected={first + index === selected}
              onPick={onPick}
            />
          ))}
          <Spacer height={below} />
        </tbody>
      </table>
    </div>
  );
}
