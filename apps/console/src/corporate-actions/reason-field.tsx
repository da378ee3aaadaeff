import { useT } from '../i18n/locale.js';
import { ReasonField } from '../ui/form.js';

/** A reason makes a change a correction of the holders' books. */
export function CorrectionField(props: { value: string; onChange: (value: string) => void }) {
  const t = useT();
  const label = t('Reason, if the ex-date has come', 'Lý do, nếu đã đến ngày GDKHQ');
  return <ReasonField label={label} {...props} />;
}
