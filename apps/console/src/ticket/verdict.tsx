import type { Violation } from '#client';
import type { Kind } from '#market';
import { dong, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { formatPrice } from '../market/prices.js';
import { Button } from '../ui/button.js';
import type { Check } from './use-checks.js';

interface Props {
  verdict: Check;
  kind: Kind | undefined;
  onFix: (field: 'price' | 'quantity', text: string) => void;
}

const ABOUT_THE_PRICE = ['INVALID_TICK', 'PRICE_OUT_OF_BAND'];

/** What the order would hold, or why it would be refused, with the nearest valid values to take. */
export function Verdict({ verdict: { ok, hold, violations }, kind, onFix }: Props) {
  const t = useT();
  if (ok && hold?.margin !== undefined) {
    return (
      <p className="spread" role="status">
        <span className="muted">✓ {t('Adds to required margin', 'Ký quỹ cần thêm')}</span>
        <b>{dong(hold.margin)}</b>
      </p>
    );
  }
  if (ok) {
    return (
      <p className="spread" role="status">
        <span className="muted">✓ {t('Will hold', 'Sẽ phong tỏa')}</span>
        <b>{hold?.shares ? `${whole(hold.shares)} ${t('shares', 'CK')}` : dong(hold?.cash ?? 0)}</b>
      </p>
    );
  }
  const fixes = ({ code, nearest = [] }: Violation) =>
    nearest.map((value) => {
      const field = ABOUT_THE_PRICE.includes(code) ? 'price' : 'quantity';
      const text = field === 'price' ? formatPrice(value, kind) : whole(value);
      return (
        <Button key={value} small onClick={() => onFix(field, text)}>
          {text}
        </Button>
      );
    });
  return (
    <div className="notice warn" role="status">
      <ul>
        {violations.map((violation, index) => (
          <li key={index}>
            {violation.detail} {fixes(violation)}
          </li>
        ))}
      </ul>
    </div>
  );
}
