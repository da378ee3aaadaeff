import { useState } from 'react';
import { VENUES, type Venue } from '#market';
import { api } from '../api/session.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { DateField } from '../ui/date-field.js';
import { FormDialog } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/form.js';
import { toast } from '../ui/toasts.js';
import { useAction } from '../ui/use-action.js';

interface Form {
  from: Venue;
  to: Venue;
  lastDay: string;
  firstDay: string;
  symbols: string;
}

const VENUE_OPTIONS = VENUES.map((venue) => [venue, venue] as const);

export function VenueMoveDialog({ onClose }: { onClose: () => void }) {
  const t = useT();
  const [form, setForm] = useState<Form>({
    from: 'HNX',
    to: 'HOSE',
    lastDay: '',
    firstDay: '',
    symbols: '',
  });
  const [seen, setSeen] = useState<{ form: Form; summary: string } | null>(null);
  const summary = seen?.form === form ? seen.summary : null;
  const move = useAction({
    name: 'venue move',
    send: (input: { form: Form; dryRun: boolean }, options) => {
      const body = { ...input.form, symbols: input.form.symbols.match(/[^\s,;]+/g) ?? undefined };
      return api().post('/v1/admin/venue-moves', {
        query: { dryRun: input.dryRun },
        body,
        ...options,
      });
    },
    onDone: ({ symbols, daysWithoutTrading: days }, input) => {
      const text = t(
        `Symbols that move: ${whole(symbols.length)}. Days without trading: ${days}.`,
        `Số mã chuyển sàn: ${whole(symbols.length)}. Số phiên nghỉ giao dịch: ${days}.`,
      );
      if (input.dryRun) return setSeen({ form: input.form, summary: text });
      toast('good', text);
      onClose();
    },
    refreshes: summary ? ['market'] : [],
  });
  const set = (change: Partial<Form>) => setForm({ ...form, ...change });
  return (
    <FormDialog
      title={t('Move shares to another venue', 'Chuyển cổ phiếu sang sàn khác')}
      submit={summary ? t('Schedule the move', 'Lên lịch chuyển sàn') : t('Preview', 'Xem trước')}
      action={move}
      ready={form.lastDay !== '' && form.firstDay !== ''}
      onSubmit={() => move.run({ form, dryRun: summary === null })}
      onClose={onClose}
    >
      <div className="pair">
        <SelectField
          label={t('From', 'Từ sàn')}
          value={form.from}
          options={VENUE_OPTIONS}
          onChange={(from) => set({ from })}
        />
        <SelectField
          label={t('To', 'Sang sàn')}
          value={form.to}
          options={VENUE_OPTIONS}
          onChange={(to) => set({ to })}
        />
      </div>
      <div className="pair">
        <DateField
          label={t('Last day', 'Phiên cuối')}
          value={form.lastDay}
          onChange={(lastDay) => set({ lastDay })}
        />
        <DateField
          label={t('First day', 'Phiên đầu')}
          value={form.firstDay}
          onChange={(firstDay) => set({ firstDay })}
        />
      </div>
      <TextField
        label={t('Symbols', 'Các mã')}
        hint={t('Empty for all its stocks', 'Để trống là mọi cổ phiếu')}
        value={form.symbols}
        onChange={(symbols) => set({ symbols: symbols.toUpperCase() })}
      />
      {summary && <p role="status">{summary}</p>}
    </FormDialog>
  );
}
