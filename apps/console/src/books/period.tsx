import { useState, type ReactNode } from 'react';
import { addDays } from '#market';
import { useT } from '../i18n/locale.js';
import { useTradingDay } from '../market/queries.js';
import { DateField } from '../ui/date-field.js';

const DAYS_SHOWN = 30;

/** The last month to begin with. An empty field leaves that end open. */
export function usePeriod(): [period: { from?: string; to?: string }, fields: ReactNode] {
  const t = useT();
  const today = useTradingDay();
  const [from, setFrom] = useState(today ? addDays(today, -DAYS_SHOWN) : '');
  const [to, setTo] = useState('');
  const fields = (
    <>
      <DateField label={t('From', 'Từ ngày')} value={from} onChange={setFrom} />
      <DateField label={t('To', 'Đến ngày')} value={to} onChange={setTo} />
    </>
  );
  return [{ from: from || undefined, to: to || undefined }, fields];
}
