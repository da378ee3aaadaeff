import { useState } from 'react';
import type { Profile } from '#client';
import { api } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { CloseDialog, DetailsDialog } from '../corrections/account-dialogs.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { HOLDER_WORDS } from '../i18n/words.js';
import { Button } from '../ui/button.js';
import { SearchBox } from '../ui/form.js';
import { More } from '../ui/more.js';
import { Badge, Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import { useSettled } from '../ui/use-settled.js';
import {
  OpenAccountDialog,
  PPM_IN_A_PERCENT,
  SuspendDialog,
  TransferDialog,
} from './account-dialogs.js';

type Opened =
  { dialog: 'open' } | { dialog: 'transfer' | 'suspend' | 'details' | 'close'; profile: Profile };

export function Accounts() {
  const t = useT();
  const [text, setText] = useState('');
  const [opened, open] = useState<Opened | null>(null);
  const close = () => open(null);
  const q = useSettled(text.trim()) || undefined;
  const found = usePages(['accounts', 'list', q], (page, signal) =>
    api().get('/v1/staff/accounts', { query: { q, ...page }, signal }),
  );

  const button = (dialog: Exclude<Opened['dialog'], 'open'>, profile: Profile, text: string) => (
    <Button small onClick={() => open({ dialog, profile })}>
      {text}
    </Button>
  );
  const actions = (profile: Profile) =>
    profile.closedAt ? (
      <span className="actions">
        <Badge>{t('Closed', 'Đã đóng')}</Badge>
        {button('close', profile, t('Reopen…', 'Mở lại…'))}
      </span>
    ) : (
      <span className="actions">
        {profile.suspended && <Badge tone="bad">{t('Suspended', 'Đang khóa')}</Badge>}
        {button('transfer', profile, t('Transfer…', 'Nộp, rút…'))}
        {button('details', profile, t('Edit…', 'Sửa…'))}
        {button(
          'suspend',
          profile,
          profile.suspended ? t('Resume…', 'Mở khóa…') : t('Suspend…', 'Tạm khóa…'),
        )}
        {button('close', profile, t('Close…', 'Đóng…'))}
      </span>
    );
  const columns: Column<Profile>[] = [
    { head: t('Account', 'Tài khoản'), width: 110, cell: (it) => <b>{it.account}</b> },
    { head: t('Name', 'Tên khách hàng'), width: 150, cell: (it) => it.name },
    { head: t('Holder', 'Loại'), width: 86, cell: (it) => t(...HOLDER_WORDS[it.holder]) },
    { head: t('Tax code', 'Mã số thuế'), width: 120, cell: (it) => it.taxCode },
    {
      head: t('Fee', 'Phí'),
      width: 60,
      right: true,
      cell: (it) => `${it.feePpm / PPM_IN_A_PERCENT}%`,
    },
    {
      head: t('Balance (₫)', 'Số dư (₫)'),
      width: 126,
      right: true,
      cell: (it) => whole(it.cash.balance),
    },
    {
      head: t('Held (₫)', 'Phong tỏa (₫)'),
      width: 116,
      right: true,
      cell: (it) => whole(it.cash.held),
    },
    { head: '', width: 370, right: true, cell: actions },
  ];
  const title = t('Accounts', 'Tài khoản');
  const head = (
    <SearchBox
      autoFocus
      label={t('Account number or name', 'Số tài khoản hoặc tên')}
      value={text}
      onChange={setText}
    />
  );
  const tools = (
    <Button small look="primary" onClick={() => open({ dialog: 'open' })}>
      {t('Open an account…', 'Mở tài khoản…')}
    </Button>
  );

  return (
    <Panel title={title} head={head} tools={tools} className="grow">
      <Table
        label={title}
        columns={columns}
        {...found}
        keyOf={({ account }) => account}
        empty={t('No account matches.', 'Không tìm thấy tài khoản.')}
      />
      <More {...found} />
      {opened?.dialog === 'open' && <OpenAccountDialog onClose={close} />}
      {opened?.dialog === 'transfer' && <TransferDialog profile={opened.profile} onClose={close} />}
      {opened?.dialog === 'suspend' && <SuspendDialog profile={opened.profile} onClose={close} />}
      {opened?.dialog === 'details' && <DetailsDialog profile={opened.profile} onClose={close} />}
      {opened?.dialog === 'close' && <CloseDialog profile={opened.profile} onClose={close} />}
    </Panel>
  );
}
