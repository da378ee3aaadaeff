import type { Level, Quote } from '#client';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { formatPrice, toneOf } from './prices.js';

interface Props {
  quote: Quote;
  onPrice?: (price: number) => void;
}

const LEVELS = [0, 1, 2];

export function Depth({ quote, onPrice }: Props) {
  const t = useT();
  const { bids, asks } = quote.board;
  const largest = Math.max(1, ...[...bids, ...asks].map(({ quantity }) => quantity));

  const half = (side: 'bid' | 'ask', level: Level | undefined) => (
    <button
      type="button"
      tabIndex={-1}
      className={side}
      disabled={!level}
      onClick={() => level && onPrice?.(level.price)}
    >
      <i style={{ width: `${((level?.quantity ?? 0) / largest) * 100}%` }} />
      <span>{level && whole(level.quantity)}</span>
      <b className={toneOf(level?.price, quote)}>{formatPrice(level?.price, quote.kind) || '–'}</b>
    </button>
  );

  return (
    <div className="depth" role="group" aria-label={t('Depth', 'Độ sâu')}>
      <span className="muted">{t('Bids', 'Dư mua')}</span>
      <span className="muted right">{t('Asks', 'Dư bán')}</span>
      {LEVELS.map((index) => (
        <div key={index}>
          {half('bid', bids[index])}
          {half('ask', asks[index])}
        </div>
      ))}
    </div>
  );
}
