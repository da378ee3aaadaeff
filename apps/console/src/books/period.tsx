import { useState, type ReactNode } from 'react';
import { addDays } from '#market';
import { useT } from '../i18n/locale.js';
import { useTradingDay } from '../market/queries.js';
import { TextField } from '../ui/form.js';

const DAYS_SHOWN = 30;

/** A date field reports a year as it is typed, from 0002 on. */
export function wholeDay(text: string): string | undefined {
  return text.length === 10 && text >= '1900' ? text : undefined;
}

/** The last month to begin with. An empty field leaves that end open. */
export function usePeriod(): [period: { from?: string; to?: string }, fields: ReactNode] {
  const t = useT();
  const today = useTradingDay();
  const [from, setFrom] = useState(today ? addDays(today, -DAYS_SHOWN) : '');
  const [to, setTo] = useState('');
  const fields = (
    <>
      <TextField label={t('From', 'Từ ngày')} type="date" value={from} onChange={setFrom} />
      <TextField label={t('To', 'Đến ngày')} type="date" value={to} onChange={setTo} />
    </>
  );
  return [{ from: wholeDay(from), to: wholeDay(to) }, fields];
}
