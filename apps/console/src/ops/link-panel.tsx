import { useState } from 'react';
import type { Link } from '#client';
import { api } from '../api/session.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { FormDialog } from '../ui/dialog.js';
import { Badge, Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import { useAction } from '../ui/use-action.js';

type Channel = Link['channels'][number];

export function LinkPanel({ link }: { link: Link }) {
  const t = useT();
  const [verb, ask] = useState<'pause' | 'resume' | null>(null);
  const set = useAction({
    name: 'link',
    send: (what: 'pause' | 'resume', options) => api().post(`/v1/admin/link/${what}`, options),
    onDone: () => ask(null),
    refreshes: ['health'],
  });
  const figure = (
    head: string,
    name: 'sent' | 'applied' | 'backlog' | 'lagMs',
  ): Column<Channel> => ({
    head,
    width: 70,
    right: true,
    cell: (channel) => whole(channel[name]),
  });
  const columns: Column<Channel>[] = [
    { head: t('Channel', 'Kênh'), width: 100, cell: ({ channel }) => channel },
    figure(t('Sent', 'Đã gửi'), 'sent'),
    figure(t('Applied', 'Đã xử lý'), 'applied'),
    figure(t('Backlog', 'Tồn đọng'), 'backlog'),
    figure(t('Lag (ms)', 'Trễ (ms)'), 'lagMs'),
  ];
  const title = t('Link to the exchange', 'Đường truyền tới Sở');
  const words = { pause: t('Pause', 'Tạm dừng'), resume: t('Resume', 'Tiếp tục') };
  const next = link.paused ? 'resume' : 'pause';
  const tools = (
    <>
      {link.paused && <Badge tone="warn">{t('Paused', 'Đang tạm dừng')}</Badge>}
      <Button small onClick={() => ask(next)}>
        {words[next]}…
      </Button>
    </>
  );

  return (
    <Panel title={title} tools={tools} className="grow">
      <Table
        label={title}
        columns={columns}
        rows={link.channels}
        keyOf={({ channel }) => channel}
        empty={t('Nothing has been sent yet.', 'Chưa gửi thông điệp nào.')}
      />
      {verb && (
        <FormDialog
          title={title}
          submit={words[verb]}
          danger={verb === 'pause'}
          action={set}
          onSubmit={() => set.run(verb)}
          onClose={() => ask(null)}
        >
          <p>
            {t(
              "While the link is paused, clients' orders and cancels wait at the gateway. They are sent in order when it resumes.",
              'Khi tạm dừng, lệnh đặt và lệnh hủy của khách hàng được giữ tại cổng lệnh, rồi gửi đi theo đúng thứ tự khi tiếp tục.',
            )}
          </p>
        </FormDialog>
      )}
    </Panel>
  );
}
