import { useState } from 'react';
import type { Profile } from '#client';
import { post } from '../api/write.js';
import { dong, parseWhole, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { HOLDER_WORDS } from '../i18n/words.js';
import { SymbolField } from '../ticket/fields.js';
import { BOOKS } from '../ui/bookings.js';
import { FormDialog, type Closable } from '../ui/dialog.js';
import {
  Checkbox,
  optionsOf,
  ReasonField,
  Segments,
  SelectField,
  TextField,
  useFields,
} from '../ui/form.js';
import { toast } from '../ui/toasts.js';

interface Props extends Closable {
  profile: Profile;
}

const refreshes = ['accounts', 'book'];
export const PPM_IN_A_PERCENT = 10_000;

export function OpenAccountDialog({ onClose }: Closable) {
  const t = useT();
  const [{ fee, taxCode, ...typed }, bind] = useFields({
    account: '',
    name: '',
    taxCode: '',
    fee: '',
  });
  const [holder, setHolder] = useState<Profile['holder']>('INDIVIDUAL');
  const [futures, setFutures] = useState(false);
  const feePpm = fee ? Math.round(Number(fee.replace(',', '.')) * PPM_IN_A_PERCENT) : undefined;
  const body = { ...typed, holder, taxCode: taxCode || null, feePpm, futures };
  const onDone = ({ account }: { account: string }) => {
    toast('good', `${t('Opened', 'Đã mở tài khoản')} ${account}`);
    onClose();
  };
  const title = t('Open an account', 'Mở tài khoản');
  return (
    <FormDialog
      title={title}
      submit={title}
      write={post('/v1/admin/accounts', { body })}
      refreshes={refreshes}
      onDone={onDone}
      onClose={onClose}
    >
      <div className="pair">
        <TextField
          label={t('Account number', 'Số tài khoản')}
          required
          maxLength={10}
          {...bind('account')}
        />
        <SelectField
          label={t('Holder', 'Loại khách hàng')}
          value={holder}
          options={optionsOf(HOLDER_WORDS, t)}
          onChange={setHolder}
        />
      </div>
      <TextField label={t('Name', 'Tên khách hàng')} required maxLength={200} {...bind('name')} />
      <div className="pair">
        <TextField
          label={t('Tax code or personal id', 'Mã số thuế, số định danh')}
          maxLength={20}
          {...bind('taxCode')}
        />
        <TextField
          label={t('Fee (%)', 'Phí (%)')}
          placeholder={t('The default', 'Mặc định')}
          pattern="\d+([.,]\d{1,4})?"
          {...bind('fee')}
        />
      </div>
      <Checkbox
        label={t('Trades futures', 'Giao dịch phái sinh')}
        checked={futures}
        onChange={setFutures}
      />
    </FormDialog>
  );
}

export function TransferDialog({ profile: { account, name, futures }, onClose }: Props) {
  const t = useT();
  const [way, setWay] = useState<'IN' | 'OUT'>('IN');
  const [asset, setAsset] = useState<'CASH' | 'SHARES' | 'COLLATERAL'>('CASH');
  const [fromCash, setFromCash] = useState(false);
  const [typed, bind] = useFields({ reference: '', note: '', cost: '' });
  const [symbol, setSymbol] = useState('');
  const [text, setText] = useState('');
  const amount = parseWhole(text) ?? 0;
  const signed = way === 'IN' ? amount : -amount;
  const ways = { IN: t('Deposit', 'Nộp vào'), OUT: t('Withdraw', 'Rút ra') };
  const isMoney = asset !== 'SHARES';
  const what = isMoney ? dong(amount) : `${whole(amount)} ${symbol}`;
  const hasCost = asset === 'SHARES' && way === 'IN';
  const costPrice = hasCost && typed.cost.trim() ? parseWhole(typed.cost) : undefined;
  const memo = {
    reference: typed.reference.trim() || undefined,
    note: typed.note.trim() || undefined,
  };
  const bodies = {
    CASH: { cash: signed },
    SHARES: { symbol, quantity: signed, costPrice: costPrice ?? undefined },
    COLLATERAL: fromCash ? { toCollateral: signed } : { collateral: signed },
  };
  const body = { ...bodies[asset], ...memo };
  const ready = amount > 0 && (isMoney || symbol !== '') && costPrice !== null;
  return (
    <FormDialog
      title={`${account} · ${name}`}
      submit={amount > 0 ? `${ways[way]} ${what}` : ways[way]}
      write={ready && post('/v1/admin/accounts/{account}/transfers', { path: { account }, body })}
      refreshes={BOOKS}
      onClose={onClose}
    >
      <div className="spread">
        <Segments
          label={t('Direction', 'Chiều')}
          value={way}
          options={[
            ['IN', ways.IN],
            ['OUT', ways.OUT],
          ]}
          onChange={setWay}
        />
        <Segments
          label={t('Asset', 'Tài sản')}
          value={asset}
          options={[
            ['CASH', t('Cash', 'Tiền')],
            ['SHARES', t('Securities', 'Chứng khoán')],
            ...(futures ? [['COLLATERAL', t('Collateral', 'Ký quỹ')] as const] : []),
          ]}
          onChange={setAsset}
        />
      </div>
      {asset === 'SHARES' && <SymbolField value={symbol} onChange={setSymbol} />}
      <TextField
        label={isMoney ? t('Amount (₫)', 'Số tiền (₫)') : t('Quantity', 'Khối lượng')}
        inputMode="numeric"
        value={text}
        onChange={setText}
      />
      {hasCost && (
        <TextField
          label={t('Cost of one (₫)', 'Giá vốn (₫)')}
          placeholder={t('The reference', 'Giá tham chiếu')}
          inputMode="numeric"
          {...bind('cost')}
        />
      )}
      {asset === 'COLLATERAL' && (
        <Checkbox
          label={t("From or to the account's own cash", 'Chuyển với tiền của chính tài khoản')}
          checked={fromCash}
          onChange={setFromCash}
        />
      )}
      <div className="pair">
        <TextField
          label={t("The bank's reference", 'Số tham chiếu ngân hàng')}
          maxLength={100}
          {...bind('reference')}
        />
        <TextField label={t('Note', 'Ghi chú')} maxLength={500} {...bind('note')} />
      </div>
    </FormDialog>
  );
}

export function SuspendDialog({ profile: { account, name, suspended }, onClose }: Props) {
  const t = useT();
  const [reason, setReason] = useState('');
  const verb = suspended ? 'resume' : 'suspend';
  const body = { reason: reason.trim() || undefined };
  return (
    <FormDialog
      title={`${account} · ${name}`}
      submit={
        suspended
          ? t('Lift the suspension', 'Mở khóa tài khoản')
          : t('Suspend the account', 'Tạm khóa tài khoản')
      }
      danger={!suspended}
      write={post(`/v1/admin/accounts/{account}/${verb}`, { path: { account }, body })}
      refreshes={refreshes}
      onClose={onClose}
    >
      <ReasonField value={reason} onChange={setReason} />
    </FormDialog>
  );
}
