import { memo, useRef } from 'react';
import { short } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { SymbolStatus } from '../market/price.js';
import { formatChange, formatPercent, formatPrice, TONE_MARKS, toneOf } from '../market/prices.js';
import type { Listed } from '../market/queries.js';
import { useQuote } from '../market/quotes.js';
import { hrefOf } from '../state/route.js';
import { useRows } from '../ui/use-rows.js';

const ROW_HEIGHT = 52;

const Row = memo(function Row({ symbol }: { symbol: string }) {
  const t = useT();
  const quote = useQuote(symbol);
  if (!quote) return <li />;
  const { board, kind, reference } = quote;
  const match = board.expected ?? board.last;
  const price = match?.price ?? reference;
  const tone = toneOf(price, quote);
  const compared = match && reference !== null;
  return (
    <li>
      <a href={hrefOf('board', symbol)}>
        <b className={tone}>
          {symbol} <SymbolStatus status={quote.status} />
        </b>
        <b className={tone}>
          {board.expected && '~'}
          {formatPrice(price, kind)}
        </b>
        <b className={tone}>
          <small>{TONE_MARKS[tone]}</small> {compared && formatPercent(match.price, reference)}
        </b>
        <span className="clip">{quote.name || quote.venue}</span>
        <span>
          {t('Vol', 'KL')} {short(board.volume)}
        </span>
        <span className={tone}>{compared && formatChange(match.price, reference, kind)}</span>
      </a>
    </li>
  );
});

/** A phone has no room for depth on the board, so a tap on a row opens it. */
export function PhoneBoard({ rows }: { rows: readonly Listed[] }) {
  const t = useT();
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end, above, below } = useRows(scroller, rows.length, ROW_HEIGHT, 0, -1);
  return (
    <div className="scroller" ref={scroller}>
      <ul
        className="phone-board"
        aria-label={t('Prices', 'Giá')}
        style={{ paddingTop: above, paddingBottom: below }}
      >
        {rows.slice(first, end).map(({ symbol }) => (
          <Row key={symbol} symbol={symbol} />
        ))}
      </ul>
    </div>
  );
}
