import { isForeign } from '#market';
import { dong } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Badge, Stat } from '../ui/panel.js';
import type { LiveAccount } from './book.js';
import { useValuation } from './use-valuation.js';

export function CashBar({ account }: { account: LiveAccount }) {
  const t = useT();
  const { available, held, incoming, receivable, balance } = account.cash;
  const netAssets = useValuation(account)?.netAssets;
  return (
    <section className="panel cash-bar" aria-label={t('Cash', 'Tiền')}>
      <div className="holder">
        <span className="muted">
          {account.account}{' '}
          {isForeign(account.account) && <Badge tone="info">{t('Foreign', 'Nước ngoài')}</Badge>}
          {account.suspended && <Badge tone="bad">{t('Suspended', 'Tạm khóa')}</Badge>}
        </span>
        <b className="clip" title={account.name}>
          {account.name}
        </b>
      </div>
      <Stat label={t('Buying power', 'Sức mua')}>{dong(available)}</Stat>
      <Stat label={t('Held', 'Phong tỏa')}>{dong(held)}</Stat>
      <Stat label={t('Incoming', 'Tiền chờ về')}>{dong(incoming)}</Stat>
      {receivable > 0 && <Stat label={t('Receivable', 'Cổ tức chờ về')}>{dong(receivable)}</Stat>}
      <Stat label={t('Balance', 'Số dư')}>{dong(balance)}</Stat>
      <Stat label={t('Net assets', 'Tài sản ròng')}>
        {netAssets === undefined ? '…' : dong(netAssets)}
      </Stat>
    </section>
  );
}
