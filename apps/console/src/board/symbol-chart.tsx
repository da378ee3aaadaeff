import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { lazy, Suspense, useMemo } from 'react';
import type { Candle, Quote } from '#client';
import { addDays } from '#market';
import { api } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { useTradingDay } from '../market/queries.js';
import { Signal, useSignal } from '../state/signal.js';
import { ChartCredit } from '../ui/chart-credit.js';
import { Segments } from '../ui/form.js';
import { Awaiting, Empty, Loading } from '../ui/states.js';

const PriceChart = lazy(() => import('./price-chart.js'));

type Unit = 'minutes' | 'days';

const DAYS_BACK = 92;
/** Until one is chosen, a symbol shows its days if it has any before today. */
const chosenUnit = new Signal<Unit | null>(null);

/** The past is read once a day; today's candle is made from its minutes, which are kept live. */
function useDays(symbol: string, minutes: Candle[] | undefined) {
  const today = useTradingDay() ?? '';
  const past = useQuery({
    queryKey: ['days', symbol, today],
    enabled: today !== '',
    staleTime: Infinity,
    queryFn: async ({ signal }) => {
      const query = { from: addDays(today, -DAYS_BACK), to: addDays(today, -1) };
      const { items } = await api().get('/v1/instruments/{symbol}/daily-candles', {
        path: { symbol },
        query,
        signal,
      });
      return items.map(({ date, close, volume }) => ({ at: date, close, volume }));
    },
  });
  const days = useMemo(() => {
    const last = minutes?.at(-1);
    if (!past.data || !minutes || !last) return past.data;
    const volume = minutes.reduce((sum, candle) => sum + candle.volume, 0);
    return [...past.data, { at: today, close: last.close, volume }];
  }, [past.data, minutes, today]);
  return { past, days };
}

interface Props {
  quote: Quote;
  today: UseQueryResult<Candle[]>;
  noTrades: string;
}

export function SymbolChart({ quote: { symbol, kind, reference }, today, noTrades }: Props) {
  const t = useT();
  const { past, days } = useDays(symbol, today.data);
  const unit = useSignal(chosenUnit) ?? (past.isPending || past.data?.length ? 'days' : 'minutes');
  const [query, candles] = unit === 'days' ? [past, days] : [today, today.data];
  return (
    <div className="dock-chart">
      <Segments<Unit>
        label={t('Chart', 'Biểu đồ')}
        value={unit}
        options={[
          ['minutes', t('Today', 'Hôm nay')],
          ['days', t('Days', 'Theo ngày')],
        ]}
        onChange={(chosen) => chosenUnit.set(chosen)}
      />
      {!candles && <Awaiting query={query} />}
      {candles?.length === 0 && <Empty>{noTrades}</Empty>}
      {!!candles?.length && (
        <Suspense fallback={<Loading />}>
          <PriceChart key={unit} unit={unit} kind={kind} reference={reference} candles={candles} />
          <ChartCredit />
        </Suspense>
      )}
    </div>
  );
}
