import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { tellIfWaiting } from '../ui/bookings.js';
import { Button } from '../ui/button.js';
import { Field, SelectField } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { Empty, Failure, Loading } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { useAction } from '../ui/use-action.js';
import { sendFile, type Job } from './import-calls.js';
import { ImportColumns } from './import-columns.js';
import { ImportHistory, ImportProgress } from './import-history.js';
import { ImportMapping } from './import-mapping.js';
import { ImportPreview } from './import-preview.js';
import type { Content, Rules } from './import-rules.js';

interface Choice {
  content: Content;
  rules: Rules;
  /** Counts the files that were picked, since two may have the same name. */
  serial: number;
}

/** A file is always tried first, and only what the trial showed can be imported. */
export function Import() {
  const t = useT();
  const [picked, pick] = useState<{ file: File | null; serial: number }>({ file: null, serial: 0 });
  const [content, setContent] = useState<Content>('instruments');
  const [rules, setRules] = useState<Rules>({});
  const [job, onProgress] = useState<Job | null>(null);
  const { file, serial } = picked;
  const choice = { content, rules, serial };
  const pickFile = (chosen: File | null) => pick({ file: chosen, serial: serial + 1 });

  const trial = useQuery({
    queryKey: ['dry run', choice],
    queryFn: ({ signal }) => {
      onProgress(null);
      return file && sendFile({ ...choice, file, dryRun: true, onProgress }, { signal });
    },
    staleTime: Infinity,
    gcTime: 0,
  });
  const load = useAction({
    name: `import ${file?.name} ${file?.lastModified}`,
    send: (sent: Choice & { file: File }, options) => {
      onProgress(null);
      return sendFile({ ...sent, dryRun: false, onProgress }, options);
    },
    onDone: (done) => {
      if (done) toast('good', `${t('Imported', 'Đã nhập')}: ${whole(done.imported)}`);
      else tellIfWaiting({ status: 'PENDING' }, t);
      pickFile(null);
    },
    refreshes: ['market', 'accounts', 'imports', 'approvals'],
  });
  const error = file && (trial.error ?? load.error);
  const isWaiting = file !== null && (trial.isPending || load.busy);
  const changeRules = (changed: Rules) => {
    load.reset();
    setRules(changed);
  };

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
          onChange={(chosen) => {
            setContent(chosen);
            changeRules({});
          }}
        />
        {content === 'instruments' && (
          <SelectField
            label={t('Its prices are in', 'Đơn vị giá')}
            value={rules.priceUnit ?? ''}
            options={[
              ['', t('As the file says', 'Theo tệp')],
              ['dong', t('Dong', 'Đồng')],
              ['thousand', t('Thousands', 'Nghìn đồng')],
            ]}
            onChange={(unit) => changeRules({ ...rules, priceUnit: unit || undefined })}
          />
        )}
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
      <ImportMapping key={content} rules={rules} onChange={changeRules} />
      {file && (
        <ImportColumns {...choice} reading={trial.data} error={error} onChange={changeRules} />
      )}
      {error && (
        <div className="form scroller">
          <Failure error={error} />
        </div>
      )}
      {isWaiting && !job && <Loading />}
      {isWaiting && job && (
        <Empty>
          <ImportProgress job={job} />
        </Empty>
      )}
      {trial.data && !load.busy && <ImportPreview reading={trial.data} />}
      {!file && (
        <Empty>
          {t(
            'Choose a file to see how it would be read. Nothing changes until you import it, and then all of it or none.',
            'Chọn tệp để xem trước cách hệ thống đọc. Dữ liệu chỉ thay đổi khi bấm nhập, và được nhập toàn bộ hoặc không nhập gì.',
          )}
        </Empty>
      )}
      {!file && content === 'accounts' && <ImportHistory />}
    </Panel>
  );
}
