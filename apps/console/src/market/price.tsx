import type { Instrument } from '#client';
import { useT } from '../i18n/locale.js';
import { SYMBOL_STATUS_WORDS } from '../i18n/words.js';
import { Badge } from '../ui/panel.js';
import { formatPrice } from './prices.js';
import { useQuote } from './quotes.js';

/** A price in its symbol's notation. */
export function Price({ symbol, price }: { symbol: string; price: number | null }) {
  return formatPrice(price, useQuote(symbol)?.kind);
}

export function SymbolStatus({ status }: Pick<Instrument, 'status'>) {
  const t = useT();
  if (status === 'NORMAL') return null;
  return (
    <Badge tone={status === 'RESTRICTED' ? 'warn' : 'bad'}>
      {t(...SYMBOL_STATUS_WORDS[status])}
    </Badge>
  );
}
