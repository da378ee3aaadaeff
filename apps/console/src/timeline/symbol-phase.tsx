import { countdown } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { PHASE_WORDS } from '../i18n/words.js';
import { useClock, useRules } from '../market/queries.js';
import { Badge } from '../ui/panel.js';

/** A symbol's own phase, which need not be its venue's. */
export function SymbolPhase({ symbol }: { symbol: string }) {
  const t = useT();
  const rules = useRules(symbol).data;
  const now = useClock()?.now;
  if (!rules || now === undefined) return null;
  const locked = rules.lockedFrom !== null && now >= Date.parse(rules.lockedFrom);
  const words = locked
    ? t('PCA: changes locked', 'PCA: khóa sửa, hủy')
    : t(...PHASE_WORDS[rules.phase]);
  const lasts = rules.phase === 'CLOSED' || rules.phase === 'HALTED';
  return (
    <Badge tone={locked || lasts ? 'warn' : 'neutral'}>
      {words}
      {!lasts && ` · ${countdown(Date.parse(rules.until) - now)}`}
    </Badge>
  );
}
