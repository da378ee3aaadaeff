import { useState } from 'react';
import type { Body, Key } from '#client';
import { api, me } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { ROLE_WORDS } from '../i18n/words.js';
import { Dialog, FormDialog } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';

const DAY_MS = 86_400_000;

function Secret({ secret, onClose }: { secret: string | null; onClose: () => void }) {
  const t = useT();
  return (
    <Dialog title={t('The new key', 'Khóa mới')} onClose={onClose}>
      <div className="form">
        {secret && (
          <input
            readOnly
            aria-label={t('Key', 'Khóa')}
            value={secret}
            onFocus={(e) => e.target.select()}
          />
        )}
        <p className="notice warn">
          {secret
            ? t('Copy it now: it is shown only once.', 'Hãy sao chép ngay: khóa chỉ hiện một lần.')
            : t(
                'The key was made, but its answer was lost. Revoke it and make another.',
                'Khóa đã được tạo nhưng không nhận được nội dung. Hãy thu hồi và tạo khóa khác.',
              )}
        </p>
      </div>
    </Dialog>
  );
}

export function NewKeyDialog({ onClose }: { onClose: () => void }) {
  const t = useT();
  const [role, setRole] = useState<Key['role']>('CLIENT');
  const [name, setName] = useState('');
  const [accounts, setAccounts] = useState('');
  const [reads, setReads] = useState('');
  const [access, setAccess] = useState<'ALL' | 'READ'>('ALL');
  const [days, setDays] = useState('');
  const [openedAt] = useState(Date.now);
  const [made, setMade] = useState<{ key?: string | null }>();
  const create = useAction({
    name: 'new key',
    send: (body: Body<'post', '/v1/admin/keys'>, options) =>
      api().post('/v1/admin/keys', { body, ...options }),
    onDone: setMade,
    refreshes: ['keys'],
  });
  if (made) return <Secret secret={made.key ?? null} onClose={onClose} />;

  const listed = role === 'CLIENT' ? accounts.split(/[\s,;]+/).filter(Boolean) : [];
  const readsPerSecond = reads ? Number(reads) || null : undefined;
  const expiresAt = days ? new Date(openedAt + Number(days) * DAY_MS).toISOString() : null;
  const limits = { readsPerSecond, readOnly: access === 'READ', expiresAt };
  const title = t('Make a key', 'Tạo khóa');
  return (
    <FormDialog
      title={title}
      submit={title}
      action={create}
      onSubmit={() => create.run({ role, name, accounts: listed, ...limits })}
      onClose={onClose}
    >
      <div className="pair">
        <TextField
          label={t('Whose it is', 'Người dùng khóa')}
          required
          maxLength={200}
          value={name}
          onChange={setName}
        />
        <SelectField
          label={t('Role', 'Vai trò')}
          value={role}
          options={(['CLIENT', 'STAFF', 'OPS'] as const).map((it) => [it, t(...ROLE_WORDS[it])])}
          onChange={setRole}
        />
      </div>
      {role === 'CLIENT' && (
        <TextField
          label={t('Accounts', 'Các tài khoản')}
          hint={t('separated by commas', 'cách nhau bằng dấu phẩy')}
          value={accounts}
          onChange={setAccounts}
        />
      )}
      <div className="pair">
        <SelectField
          label={t('May', 'Được phép')}
          value={access}
          options={[
            ['ALL', t('Read and change', 'Xem và thay đổi')],
            ['READ', t('Only read', 'Chỉ xem')],
          ]}
          onChange={setAccess}
        />
        <TextField
          label={t('Expires in (days)', 'Hết hạn sau (ngày)')}
          hint={t('empty for never', 'để trống: không hết hạn')}
          inputMode="numeric"
          pattern="[1-9][0-9]*"
          maxLength={4}
          value={days}
          onChange={setDays}
        />
      </div>
      <TextField
        label={t('Reads a second', 'Truy vấn mỗi giây')}
        hint={t(
          "empty for the role's default, 0 for no limit",
          'để trống: theo vai trò; 0: không giới hạn',
        )}
        inputMode="numeric"
        pattern="[0-9]*"
        maxLength={9}
        value={reads}
        onChange={setReads}
      />
    </FormDialog>
  );
}

export function RevokeDialog({ target, onClose }: { target: Key; onClose: () => void }) {
  const t = useT();
  const revoke = useAction({
    name: 'revoke key',
    send: (id: string, options) =>
      api().delete('/v1/admin/keys/{id}', { path: { id }, ...options }),
    onDone: onClose,
    refreshes: ['keys'],
  });
  const title = t('Revoke the key', 'Thu hồi khóa');
  return (
    <FormDialog
      danger
      title={title}
      submit={title}
      action={revoke}
      onSubmit={() => revoke.run(target.id)}
      onClose={onClose}
    >
      <p>
        <b>{target.name}</b>:{' '}
        {t(
          'it stops working at once, for good.',
          'khóa sẽ mất hiệu lực ngay và không thể khôi phục.',
        )}
      </p>
      {target.id === me.get()?.id && (
        <p className="notice warn">
          {t('You are signed in with this key.', 'Bạn đang đăng nhập bằng chính khóa này.')}
        </p>
      )}
    </FormDialog>
  );
}
