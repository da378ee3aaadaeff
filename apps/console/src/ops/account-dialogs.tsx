import { useState } from 'react';
import type { Body, Profile } from '#client';
import { api } from '../api/session.js';
import { BOOKS, tellIfWaiting } from '../ui/bookings.js';
import { dong, parseWhole, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { HOLDER_WORDS } from '../i18n/words.js';
import { SymbolField } from '../ticket/fields.js';
import { FormDialog } from '../ui/dialog.js';
import { Checkbox, Segments, SelectField, TextField } from '../ui/form.js';
import { toast } from '../ui/toasts.js';
import { useAction } from '../ui/use-action.js';

interface Props {
  profile: Profile;
  onClose: () => void;
}

const refreshes = ['accounts', 'book'];
export const PPM_IN_A_PERCENT = 10_000;

export function OpenAccountDialog({ onClose }: Pick<Props, 'onClose'>) {
  const t = useT();
  const [typed, setTyped] = useState({ account: '', name: '', taxCode: '', fee: '' });
  const [holder, setHolder] = useState<Profile['holder']>('INDIVIDUAL');
  const [futures, setFutures] = useState(false);
  const bind = (name: keyof typeof typed) => ({
    value: typed[name],
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
  });
  const open = useAction({
    name: 'open account',
    send: (body: Body<'post', '/v1/admin/accounts'>, options) =>
      api().post('/v1/admin/accounts', { body, ...options }),
    onDone: ({ account }) => {
      toast('good', `${t('Opened', 'Đã mở tài khoản')} ${account}`);
      onClose();
    },
    refreshes,
  });
  const submit = () => {
    const { account, name, taxCode, fee } = typed;
    const feePpm = fee ? Math.round(Number(fee.replace(',', '.')) * PPM_IN_A_PERCENT) : undefined;
    open.run({ account, name, holder, taxCode: taxCode || null, feePpm, futures });
  };
  const title = t('Open an account', 'Mở tài khoản');
  return (
    <FormDialog title={title} submit={title} action={open} onSubmit={submit} onClose={onClose}>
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
          options={(['INDIVIDUAL', 'INSTITUTION'] as const).map((it) => [
            it,
            t(...HOLDER_WORDS[it]),
          ])}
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
  const [typed, setTyped] = useState({ reference: '', note: '', cost: '' });
  const bind = (name: keyof typeof typed) => ({
    value: typed[name],
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
  });
  const [symbol, setSymbol] = useState('');
  const [text, setText] = useState('');
  const transfer = useAction({
    name: `transfer ${account}`,
    send: (body: Body<'post', '/v1/admin/accounts/{account}/transfers'>, options) =>
      api().post('/v1/admin/accounts/{account}/transfers', { path: { account }, body, ...options }),
    onDone(answer) {
      tellIfWaiting(answer, t);
      onClose();
    },
    refreshes: BOOKS,
  });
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
  return (
    <FormDialog
      title={`${account} · ${name}`}
      submit={amount > 0 ? `${ways[way]} ${what}` : ways[way]}
      action={transfer}
      ready={amount > 0 && (isMoney || symbol !== '') && costPrice !== null}
      onSubmit={() => transfer.run({ ...bodies[asset], ...memo })}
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
  const change = useAction({
    name: `${verb} ${account}`,
    send: (body: { reason?: string }, options) =>
      api().post(`/v1/admin/accounts/{account}/${verb}`, { path: { account }, body, ...options }),
    onDone: onClose,
    refreshes,
  });
  return (
    <FormDialog
      title={`${account} · ${name}`}
      submit={
        suspended
          ? t('Lift the suspension', 'Mở khóa tài khoản')
          : t('Suspend the account', 'Tạm khóa tài khoản')
      }
      danger={!suspended}
      action={change}
      onSubmit={() => change.run({ reason: reason.trim() || undefined })}
      onClose={onClose}
    >
      <TextField label={t('Reason', 'Lý do')} maxLength={500} value={reason} onChange={setReason} />
    </FormDialog>
  );
}
