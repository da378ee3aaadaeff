import type { Quote } from '#client';
import { useT } from '../i18n/locale.js';
import { Depth } from '../market/depth.js';
import { LastPrice } from '../market/last-price.js';
import { formatPrice } from '../market/prices.js';

interface Props {
  quote: Quote | undefined;
  /** It is given the price as it would be typed. */
  onPrice: (text: string) => void;
}

/** Shows the prices that help to choose one. A click on any of them takes it. */
export function QuoteCard({ quote, onPrice }: Props) {
  const t = useT();
  if (!quote) {
    return (
      <div className="quote-card blank">
        {t('Type a symbol to see its prices.', 'Nhập mã chứng khoán để xem giá.')}
      </div>
    );
  }
  const take = (price: number) => onPrice(formatPrice(price, quote.kind));
  const limits = [
    ['floor', t('Floor', 'Sàn')],
    ['reference', t('Ref', 'TC')],
    ['ceiling', t('Ceiling', 'Trần')],
  ] as const;
  return (
    <div className="quote-card">
      <div className="spread">
        <span className="muted clip" title={quote.name}>
          {quote.venue}
        </span>
        <LastPrice quote={quote} />
      </div>
      <div className="spread">
        {limits.map(([name, label]) => {
          const price = quote[name];
          return (
            <button key={name} type="button" tabIndex={-1} onClick={() => price && take(price)}>
              <span className="muted">{label}</span>{' '}
              <b className={name}>{formatPrice(price, quote.kind) || '–'}</b>
            </button>
          );
        })}
      </div>
      <Depth quote={quote} onPrice={take} />
    </div>
  );
}
