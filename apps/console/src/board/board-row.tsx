import { memo, useState } from 'react';
import type { Level } from '#client';
import { short } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { SYMBOL_STATUS_WORDS } from '../i18n/words.js';
import { formatChange, formatPercent, formatPrice, TONE_MARKS, toneOf } from '../market/prices.js';
import { useQuote } from '../market/quotes.js';

interface Props {
  symbol: string;
  selected: boolean;
  onPick: (symbol: string) => void;
}

const STATUS_MARKS = { RESTRICTED: '!', HALTED: '✕', SUSPENDED: '✕', DELISTED: '✕' };

export const BoardRow = memo(function BoardRow({ symbol, selected, onPick }: Props) {
  const t = useT();
  const quote = useQuote(symbol);
  // A row that has just been scrolled into view has nothing to flash about.
  const [firstQuote] = useState(quote);
  if (!quote) return <tr />;
  const { board, kind, reference, status, foreignRoom } = quote;
  const before = quote === firstQuote ? board : (quote.previous ?? board);

  const level = (name: string, now?: Level | null, was?: Level | null, look = '') => {
    const tone = `${toneOf(now?.price, quote)} ${look}`;
    const moved = now && now.price !== was?.price;
    const resized = now && now.quantity !== was?.quantity;
    return [
      <td key={`${name}p`} className={`${tone} edge ${moved ? 'flash' : ''}`}>
        {now && look.includes('expected') && '~'}
        {formatPrice(now?.price, kind)}
      </td>,
      <td key={`${name}q`} className={`${tone} ${resized ? 'flash' : ''}`}>
        {now && short(now.quantity)}
      </td>,
    ];
  };
  const match = board.expected ?? board.last;
  const tone = toneOf(match?.price, quote);
  const look = board.expected ? 'shade expected' : 'shade';
  const compared = match && reference !== null;

  return (
    <tr aria-current={selected} onClick={() => onPick(symbol)}>
      <th scope="row" className={tone} title={quote.name}>
        {symbol}
        {status !== 'NORMAL' && (
          <abbr title={t(...SYMBOL_STATUS_WORDS[status])}>{STATUS_MARKS[status]}</abbr>
        )}
      </th>
      <td className="ceiling shade edge">{formatPrice(quote.ceiling, kind)}</td>
      <td className="floor shade">{formatPrice(quote.floor, kind)}</td>
      <td className="reference shade">{formatPrice(reference, kind)}</td>
      {[2, 1, 0].flatMap((at) => level(`b${at}`, board.bids[at], before.bids[at]))}
      {level('m', match, before.expected ?? before.last, `${look} strong`)}
      <td className={`${tone} ${look}`}>
        {compared && formatChange(match.price, reference, kind)}
      </td>
      <td className={`${tone} ${look}`}>
        <small>{TONE_MARKS[tone]}</small>
        {compared && formatPercent(match.price, reference)}
      </td>
      {[0, 1, 2].flatMap((at) => level(`a${at}`, board.asks[at], before.asks[at]))}
      <td className="edge">{board.volume > 0 && short(board.volume, 1e7)}</td>
      <td className={`${toneOf(board.high, quote)} shade`}>{formatPrice(board.high, kind)}</td>
      <td className={`${toneOf(board.low, quote)} shade`}>{formatPrice(board.low, kind)}</td>
      <td>{foreignRoom !== null && short(foreignRoom)}</td>
    </tr>
  );
});
