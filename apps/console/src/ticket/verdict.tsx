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
  if (ok) {
    const held = hold?.shares
      ? `${whole(hold.shares)} ${t('shares', 'CK')}`
      : dong(hold?.cash ?? 0);
    const [words, amount] =
      hold?.margin === undefined
        ? [t('Will hold', 'Sẽ phong tỏa'), held]
        : [t('Adds to required margin', 'Ký quỹ cần thêm'), dong(hold.margin)];
    return (
      <p className="spread" role="status">
        <span className="muted">✓ {words}</span>
        <b>{amount}</b>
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
