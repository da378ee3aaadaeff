import type { Credit } from '#client';
import { calendarDay, dong, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Stat } from '../ui/panel.js';
import { percent } from './figures.js';
import { FORCED_SALE_WORDS, type CreditCall } from './words.js';

function CallNotice({ call }: { call: CreditCall }) {
  const t = useT();
  const [since, cash, sale] = [calendarDay(call.since), dong(call.cash), dong(call.sale)];
  return (
    <p className="notice bad" role="alert">
      {t(
        `Called on ${since}. Deposit ${cash}, or sell shares worth ${sale}. Until then the account cannot buy or withdraw.`,
        `Bị gọi ký quỹ ngày ${since}. Hãy nộp ${cash} hoặc bán chứng khoán trị giá ${sale}. Trong lúc đó, tài khoản không thể mua hay rút tiền.`,
      )}
      {call.forcedSale &&
        ` ${t(...FORCED_SALE_WORDS[call.forcedSale])}${t(', so the broker may sell now.', ' nên công ty có thể bán giải chấp ngay.')}`}
    </p>
  );
}

export function Summary({ credit }: { credit: Credit }) {
  const t = useT();
  const { call, barredUntil } = credit;
  const figure = (label: string, value: number) => (
    <Stat label={`${label} (₫)`}>{whole(value)}</Stat>
  );
  return (
    <div className="form">
      {call && <CallNotice call={call} />}
      {barredUntil && (
        <p className="notice warn">
          {t('Purchases must be funded through', 'Phải có đủ tiền khi mua đến hết ngày')}{' '}
          {calendarDay(barredUntil)}.
        </p>
      )}
      <div className="credit-figures">
        <Stat label={t('Margin ratio', 'Tỷ lệ ký quỹ')} tone={call ? 'down' : undefined}>
          {percent(credit.ratioPpm)}
        </Stat>
        {figure(t('Loans', 'Dư nợ vay'), credit.loans)}
        {figure(t('Interest', 'Lãi vay'), credit.interest)}
        {figure(t('Margin limit', 'Hạn mức vay'), credit.marginLimit)}
        {(credit.advance || credit.advances > 0) &&
          figure(t('Advances', 'Đã ứng trước'), credit.advances)}
        {credit.unfundedLimit + credit.unfunded > 0 &&
          figure(t('Unfunded', 'Mua chưa đủ tiền'), credit.unfunded)}
        {figure(t('Can be withdrawn', 'Có thể rút'), credit.withdrawable)}
      </div>
    </div>
  );
}
