import type { ReactNode } from 'react';
import { addDays } from '#market';
import { useT } from '../i18n/locale.js';
import { useTradingDay } from '../market/queries.js';
import { DateField } from '../ui/date-field.js';
import { useField } from '../ui/form.js';

const DAYS_SHOWN = 30;

/** The last month to begin with. An empty field leaves that end open. */
export function usePeriod(): [period: { from?: string; to?: string }, fields: ReactNode] {
  const t = useT();
  const today = useTradingDay();
  const [from, fromField] = useField(today ? addDays(today, -DAYS_SHOWN) : '');
  const [to, toField] = useField('');
  const fields = (
    <>
      <DateField label={t('From', 'Từ ngày')} {...fromField} />
      <DateField label={t('To', 'Đến ngày')} {...toField} />
    </>
  );
  return [{ from: from || undefined, to: to || undefined }, fields];
}
