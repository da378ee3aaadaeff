import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { Settings as Values } from '#client';
import { api, queries } from '../api/session.js';
import { patch } from '../api/write.js';
import { calendarDay, parseDay, parseWhole, whole } from '../i18n/format.js';
import { useT, type Pair } from '../i18n/locale.js';
import { isWaiting, tellWaiting } from '../ui/bookings.js';
import { Button } from '../ui/button.js';
import { Field, Form, SelectField, WholeField } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { Awaiting, Failure } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { useAction } from '../ui/use-action.js';

type Edits = Partial<Record<keyof Values, string>>;

const FIGURES = {
  pcaLockoutMinutes: ['PCA lock (minutes)', 'Khóa sửa, hủy cuối đợt PCA (phút)'],
  maxOrderValue: ["An order's largest value (₫)", 'Giá trị tối đa một lệnh (₫)'],
  maxDailyValue: [
    "An account's largest value a day (₫)",
    'Giá trị tối đa mỗi ngày một tài khoản (₫)',
  ],
  maxOpenOrders: ['Open orders for an account', 'Số lệnh chờ tối đa một tài khoản'],
  maxBacklog: ['Backlog limit (commands)', 'Ngưỡng tồn đọng (lệnh)'],
  maxQuantityHnx: ['Largest order on HNX', 'Khối lượng tối đa trên HNX'],
  maxQuantityUpcom: ['Largest order on UPCOM', 'Khối lượng tối đa trên UPCOM'],
  maxQuantityBond: ['Largest bond order', 'Khối lượng tối đa với trái phiếu'],
  initialMarginPpm: [
    'Initial margin (ppm; 170,000 is 17%)',
    'Ký quỹ ban đầu (ppm; 170,000 là 17%)',
  ],
  brokerEquity: ["The broker's equity (dong)", 'Vốn chủ sở hữu (đồng)'],
  advancePpm: ['Fee for advances (ppm a year)', 'Phí ứng trước (ppm/năm)'],
  interestPpm: ['Margin interest (ppm a year)', 'Lãi vay ký quỹ (ppm/năm)'],
  maintenancePpm: ['Maintenance ratio (ppm)', 'Tỷ lệ duy trì (ppm)'],
  forcedSalePpm: ['Forced sale ratio (ppm)', 'Tỷ lệ xử lý (ppm)'],
  approvalAbove: ['A second person approves above (₫)', 'Cần người thứ hai duyệt khi trên (₫)'],
  keepEventsDays: ['Keep account events (days)', 'Lưu sự kiện tài khoản (ngày)'],
  keepJournalDays: ["Keep the exchange's journal (days)", 'Lưu nhật ký của Sở (ngày)'],
} satisfies Partial<Record<keyof Values, Pair>>;

const FIGURE_NAMES = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
const OPTIONAL = [
  'maxOrderValue',
  'maxDailyValue',
  'brokerEquity',
  'approvalAbove',
  'keepEventsDays',
  'keepJournalDays',
];

const wordsOf = (text: string) => text.split(/[\s,;]+/).filter(Boolean);

/** Only what was edited is sent. Text that is no number goes as it is, for the gateway to refuse. */
function patchOf(edits: Edits): Partial<Values> {
  const read = (name: string, text: string) => {
    if (name === 'holidays') return wordsOf(text).map(parseDay);
    if (text.trim() === '' && OPTIONAL.includes(name)) return null;
    return parseWhole(text) ?? text;
  };
  return Object.fromEntries(Object.entries(edits).map(([name, text]) => [name, read(name, text)]));
}

function SettingsForm({ values }: { values: Values }) {
  const t = useT();
  const [edits, setEdits] = useState<Edits>({});
  const edit = (name: keyof Values) => (text: string) => setEdits({ ...edits, [name]: text });
  const save = useAction();
  const submit = () =>
    save.run(patch('/v1/admin/settings', { body: patchOf(edits) }), (saved) => {
      setEdits({});
      if (isWaiting(saved)) return tellWaiting(t);
      queries.setQueryData(['settings'], saved);
      toast('good', t('The settings are in effect.', 'Đã áp dụng cài đặt.'));
    });
  const untouched = Object.keys(edits).length === 0;
  const notDays = wordsOf(edits.holidays ?? '').filter((word) => !parseDay(word));
  const ready = !untouched && notDays.length === 0;

  return (
    <Form className="form settings scroller" onSubmit={submit}>
      <div className="thirds">
        <SelectField
          label={t('How an amend is sent', 'Cách gửi lệnh sửa')}
          value={edits.amendMode ?? values.amendMode}
          options={[
            ['CANCEL_REPLACE', t('Cancel and replace', 'Hủy rồi đặt lại')],
            ['NATIVE', t("The exchange's own amend", 'Sửa trực tiếp tại Sở')],
          ]}
          onChange={edit('amendMode')}
        />
        <SelectField
          label={t(
            "Orders that could meet the account's own",
            'Lệnh có thể tự khớp cùng tài khoản',
          )}
          value={edits.selfTrade ?? values.selfTrade}
          options={[
            ['ALLOW', t('Allow', 'Cho phép')],
            ['REFUSE', t('Refuse', 'Từ chối')],
          ]}
          onChange={edit('selfTrade')}
        />
        {FIGURE_NAMES.map((name) => (
          <WholeField
            key={name}
            label={t(...(FIGURES[name] as Pair))}
            placeholder={OPTIONAL.includes(name) ? t('No limit', 'Không giới hạn') : undefined}
            value={edits[name] ?? (values[name] === null ? '' : whole(values[name]))}
            onChange={edit(name)}
          />
        ))}
      </div>
      <Field label={t('Holidays', 'Ngày nghỉ')} hint="dd/mm/yyyy">
        {(id) => (
          <textarea
            id={id}
            rows={7}
            aria-invalid={notDays.length > 0}
            value={edits.holidays ?? values.holidays.map(calendarDay).join('   ')}
            onChange={(event) => edit('holidays')(event.target.value)}
          />
        )}
      </Field>
      {notDays.length > 0 && (
        <p className="notice warn" role="alert">
          {t('Not a day:', 'Không phải ngày hợp lệ:')} {notDays.join(', ')}
        </p>
      )}
      <Failure error={save.error} />
      <footer>
        <Button disabled={untouched} onClick={() => setEdits({})}>
          {t('Discard', 'Bỏ thay đổi')}
        </Button>
        <Button type="submit" look="primary" disabled={!ready} busy={save.busy}>
          {t('Save', 'Lưu')}
        </Button>
      </footer>
    </Form>
  );
}

export function Settings() {
  const t = useT();
  const query = useQuery({
    queryKey: ['settings'],
    queryFn: ({ signal }) => api().get('/v1/admin/settings', { signal }),
  });
  return (
    <Panel title={t("The broker's settings", 'Cài đặt của công ty')} className="grow">
      {query.data ? <SettingsForm values={query.data} /> : <Awaiting query={query} />}
    </Panel>
  );
}
