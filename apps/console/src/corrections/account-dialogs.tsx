import { useState } from 'react';
import type { Body, Profile } from '#client';
import { api } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { HOLDER_WORDS } from '../i18n/words.js';
import { FormDialog } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';
import { ReasonDialog } from './reason-dialog.js';

interface Props {
  profile: Profile;
  onClose: () => void;
}

export function DetailsDialog({ profile, onClose }: Props) {
  const t = useT();
  const { account } = profile;
  const [name, setName] = useState(profile.name);
  const [holder, setHolder] = useState(profile.holder);
  const [taxCode, setTaxCode] = useState(profile.taxCode ?? '');
  const save = useAction({
    name: `details ${account}`,
    send: (body: Body<'patch', '/v1/admin/accounts/{account}'>, options) =>
      api().patch('/v1/admin/accounts/{account}', { path: { account }, body, ...options }),
    onDone: onClose,
    refreshes: ['accounts', 'book'],
  });
  return (
    <FormDialog
      title={`${account} · ${profile.name}`}
      submit={t('Save', 'Lưu')}
      action={save}
      onSubmit={() => save.run({ name, holder, taxCode: taxCode.trim() || null })}
      onClose={onClose}
    >
      <TextField
        label={t('Name', 'Tên khách hàng')}
        required
        maxLength={200}
        value={name}
        onChange={setName}
      />
      <div className="pair">
        <SelectField
          label={t('Holder', 'Loại khách hàng')}
          value={holder}
          options={(['INDIVIDUAL', 'INSTITUTION'] as const).map((it) => [
            it,
            t(...HOLDER_WORDS[it]),
          ])}
          onChange={setHolder}
        />
        <TextField
          label={t('Tax code or personal id', 'Mã số thuế, số định danh')}
          maxLength={20}
          value={taxCode}
          onChange={setTaxCode}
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
      name={`${verb} ${account}`}
      send={(body, options) =>
        api().post(`/v1/admin/accounts/{account}/${verb}`, { path: { account }, body, ...options })
      }
      onClose={onClose}
    />
  );
}
