import type { Profile } from '#client';
import { patch, post } from '../api/write.js';
import { useT } from '../i18n/locale.js';
import { HOLDER_WORDS } from '../i18n/words.js';
import { FormDialog, type Closable } from '../ui/dialog.js';
import { optionsOf, SelectField, TextField, useFields } from '../ui/form.js';
import { ReasonDialog } from './reason-dialog.js';

interface Props extends Closable {
  profile: Profile;
}

export function DetailsDialog({ profile, onClose }: Props) {
  const t = useT();
  const { account } = profile;
  const [{ name, holder, taxCode }, bind] = useFields({
    ...profile,
    taxCode: profile.taxCode ?? '',
  });
  const body = { name, holder, taxCode: taxCode.trim() || null };
  return (
    <FormDialog
      title={`${account} · ${profile.name}`}
      submit={t('Save', 'Lưu')}
      write={patch('/v1/admin/accounts/{account}', { path: { account }, body })}
      refreshes={['accounts', 'book']}
      onClose={onClose}
    >
      <TextField label={t('Name', 'Tên khách hàng')} required maxLength={200} {...bind('name')} />
      <div className="pair">
        <SelectField
          label={t('Holder', 'Loại khách hàng')}
          options={optionsOf(HOLDER_WORDS, t)}
          {...bind('holder')}
        />
        <TextField
          label={t('Tax code or personal id', 'Mã số thuế, số định danh')}
          maxLength={20}
          {...bind('taxCode')}
        />
      </div>
    </FormDialog>
  );
}

export function CloseDialog({ profile: { account, name, closedAt }, onClose }: Props) {
  const t = useT();
  const verb = closedAt ? 'reopen' : 'close';
  return (
    <ReasonDialog
      title={`${account} · ${name}`}
      submit={
        closedAt
          ? t('Reopen the account', 'Mở lại tài khoản')
          : t('Close the account', 'Đóng tài khoản')
      }
      write={(body) => post(`/v1/admin/accounts/{account}/${verb}`, { path: { account }, body })}
      onClose={onClose}
    />
  );
}
