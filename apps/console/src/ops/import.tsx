import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { CallOptions } from '#client';
import { api } from '../api/session.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { Field, SelectField, TextField } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { Empty, Failure, Loading } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { useAction } from '../ui/use-action.js';
import { useSettled } from '../ui/use-settled.js';
import { ImportPreview, type Reading } from './import-preview.js';

interface Choice {
  content: 'instruments' | 'accounts';
  priceUnit: '' | 'dong' | 'thousand';
  sheet: string;
  /** Counts the files that were picked, since two may have the same name. */
  serial: number;
}

function upload(
  file: Blob,
  choice: Choice,
  dryRun: boolean,
  options: CallOptions,
): Promise<Reading> {
  const query = { dryRun, sheet: choice.sheet || undefined };
  if (choice.content === 'accounts') {
    return api().upload('/v1/admin/accounts/import', file, { query, ...options });
  }
  const priceUnit = choice.priceUnit || undefined;
  return api().upload('/v1/admin/instruments', file, {
    query: { ...query, priceUnit },
    ...options,
  });
}

/** A file is always tried first, and only what the trial showed can be imported. */
export function Import() {
  const t = useT();
  const [picked, pick] = useState<{ file: File | null; serial: number }>({ file: null, serial: 0 });
  const [content, setContent] = useState<Choice['content']>('instruments');
  const [priceUnit, setPriceUnit] = useState<Choice['priceUnit']>('');
  const [sheet, setSheet] = useState('');
  const { file, serial } = picked;
  const choice = { content, priceUnit, sheet: useSettled(sheet.trim()), serial };
  const pickFile = (chosen: File | null) => pick({ file: chosen, serial: serial + 1 });

  const trial = useQuery({
    queryKey: ['dry run', choice],
    queryFn: ({ signal }) => file && upload(file, choice, true, { signal }),
    staleTime: Infinity,
    gcTime: 0,
  });
  const load = useAction({
    name: `import ${file?.name} ${file?.lastModified}`,
    send: ({ file: blob, ...how }: Choice & { file: File }, options) =>
      upload(blob, how, false, options),
    onDone: ({ imported }) => {
      toast('good', `${t('Imported', 'Đã nhập')}: ${whole(imported)}`);
      pickFile(null);
    },
    refreshes: ['market', 'accounts'],
  });
  const error = file && (trial.error ?? load.error);

  return (
    <Panel title={t('Import a file', 'Nhập từ tệp')} className="grow">
      <div className="form inline filters">
        <SelectField
          label={t('The file holds', 'Nội dung tệp')}
          value={content}
          options={[
            ['instruments', t('Instruments', 'Mã chứng khoán')],
            ['accounts', t('Accounts and balances', 'Tài khoản và số dư')],
          ]}
          onChange={setContent}
        />
        {content === 'instruments' && (
          <SelectField
            label={t('Its prices are in', 'Đơn vị giá')}
            value={priceUnit}
            options={[
              ['', t('As the file says', 'Theo tệp')],
              ['dong', t('Dong', 'Đồng')],
              ['thousand', t('Thousands', 'Nghìn đồng')],
            ]}
            onChange={setPriceUnit}
          />
        )}
        <TextField
          label={t('Sheet, if several', 'Trang tính, nếu có nhiều')}
          maxLength={100}
          value={sheet}
          onChange={setSheet}
        />
        <Field label={t('CSV or Excel file', 'Tệp CSV hoặc Excel')}>
          {(id) => (
            <span className="button file">
              <span className="clip">{file?.name ?? t('Choose…', 'Chọn tệp…')}</span>
              <input
                key={serial}
                id={id}
                type="file"
                accept=".csv,.txt,.tsv,.xlsx"
                onChange={(event) => {
                  load.reset();
                  pickFile(event.target.files?.[0] ?? null);
                }}
              />
            </span>
          )}
        </Field>
        <Button
          look="primary"
          disabled={!trial.data?.imported}
          busy={load.busy}
          onClick={() => file && load.run({ ...choice, file })}
        >
          {t('Import', 'Nhập vào hệ thống')}
        </Button>
      </div>
      {error && (
        <div className="form scroller">
          <Failure error={error} />
        </div>
      )}
      {file && trial.isPending && <Loading />}
      {trial.data && <ImportPreview reading={trial.data} />}
      {!file && (
        <Empty>
          {t(
            'Choose a file to see how it would be read. Nothing changes until you import it, and then all of it or none.',
            'Chọn tệp để xem trước cách hệ thống đọc. Dữ liệu chỉ thay đổi khi bấm nhập, và được nhập toàn bộ hoặc không nhập gì.',
          )}
        </Empty>
      )}
    </Panel>
  );
}
