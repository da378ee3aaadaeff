import { useState } from 'react';
import type { AuditEntry } from '#client';
import { api } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { dayAndTime } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Form, TextField } from '../ui/form.js';
import { ListPanel } from '../ui/list-panel.js';
import { Badge } from '../ui/panel.js';
import { column, type Column } from '../ui/table.js';

type Filters = Partial<Record<'account' | 'order' | 'actor', string>>;

export function Audit() {
  const t = useT();
  const [typed, setTyped] = useState<Filters>({});
  const [search, setSearch] = useState({ filters: typed, serial: 0 });
  const [opened, open] = useState<AuditEntry | null>(null);
  const found = usePages(['audit', search], (page, signal) =>
    api().get('/v1/admin/audit', {
      query: { ...search.filters, ...page, newestFirst: true },
      signal,
    }),
  );
  const bind = (name: keyof Filters) => ({
    value: typed[name] ?? '',
    maxLength: 15,
    onChange: (text: string) => setTyped({ ...typed, [name]: text.trim() || undefined }),
  });

  const answer = ({ status, code }: AuditEntry) => (
    <Badge tone={status < 300 ? 'good' : 'bad'}>{[status, code].join(' ').trim()}</Badge>
  );
  const columns: Column<AuditEntry>[] = [
    column(t('When', 'Thời điểm'), 156, (it) => dayAndTime(it.at)),
    column(t('Who', 'Người thực hiện'), 150, ({ actor }) => `${actor.name} (${actor.id})`),
    column(t('Action', 'Thao tác'), 270, (it) => it.action),
    column(t('Account', 'Tài khoản'), 104, (it) => it.account),
    column(t('Order', 'Lệnh số'), 70, (it) => it.order),
    column(t('Answer', 'Kết quả'), 160, answer),
    column(t('Request', 'Nội dung'), 250, (it) => it.request),
  ];

  return (
    <ListPanel
      title={t('Audit trail', 'Nhật ký thao tác')}
      columns={columns}
      {...found}
      keyOf={({ id }) => id}
      empty={t('No entry matches.', 'Không có bản ghi phù hợp.')}
      onPick={open}
    >
      <Form
        className="form inline filters"
        onSubmit={() => setSearch({ filters: typed, serial: search.serial + 1 })}
      >
        <TextField label={t('Account number', 'Số tài khoản')} autoFocus {...bind('account')} />
        <TextField label={t('Order number', 'Số hiệu lệnh')} {...bind('order')} />
        <TextField label={t('Key number', 'Số khóa')} {...bind('actor')} />
        <Button type="submit" look="primary" keys="↵">
          {t('Search', 'Tìm')}
        </Button>
      </Form>

      {opened && (
        <Dialog title={dayAndTime(opened.at)} onClose={() => open(null)}>
          <dl className="form">
            {columns.slice(1).map(({ head, cell }) => (
              <div key={head}>
                <dt className="muted">{head}</dt>
                <dd>{cell(opened) ?? '–'}</dd>
              </div>
            ))}
          </dl>
        </Dialog>
      )}
    </ListPanel>
  );
}
