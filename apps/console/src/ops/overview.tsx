import { useT, type Pair } from '../i18n/locale.js';
import { ChartCredit } from '../ui/chart-credit.js';
import { ListPanel } from '../ui/list-panel.js';
import { Badge, Panel } from '../ui/panel.js';
import { Awaiting, Empty, Failure } from '../ui/states.js';
import { figure } from '../ui/table.js';
import { KillSwitch } from './kill-switch.js';
import { LinkPanel } from './link-panel.js';
import { Reconciliation } from './reconciliation.js';
import { Trend } from './trend.js';
import { useHealth, type Health } from './use-health.js';

const ALARM_WORDS: Partial<Record<string, Pair>> = {
  BOUNDARY_FAULT: [
    'Work at a bell failed for an account or symbol',
    'Xử lý chuyển phiên bị lỗi với một tài khoản hoặc mã',
  ],
  REPORT_FAULT: [
    "An order's report could not be applied",
    'Không áp dụng được thông báo của sàn cho một lệnh',
  ],
  CHANGE_DROPPED: ['A scheduled change was dropped', 'Một thay đổi đã lên lịch bị hủy'],
  LINK_FAULT: ['The link is stuck', 'Đường truyền bị kẹt'],
  LINK_LAG: ['The link is slow', 'Đường truyền chậm'],
  LINK_PAUSED: ['The link is paused', 'Đường truyền tạm dừng'],
  BACKLOG: ['The backlog nears its limit', 'Tồn đọng gần chạm ngưỡng'],
  BOUNDARY_LATE: ['A change of phase is late', 'Chuyển phiên bị trễ'],
  KILL_SWITCH: ['Trading is stopped', 'Đang dừng giao dịch'],
  RECONCILIATION: ['The books disagree', 'Đối chiếu có chênh lệch'],
  FINAL_PRICE_MISSING: ['A final price is missing', 'Thiếu giá thanh toán cuối cùng'],
  CALENDAR_ENDING: ['The calendar is running out', 'Lịch nghỉ sắp hết'],
};

function Alarms({ health: { ok, alarms } }: { health: Health }) {
  const t = useT();
  const state = (
    <Badge tone={ok ? 'good' : 'bad'}>
      {ok ? t('All is well', 'Bình thường') : `${t('Alarms', 'Cảnh báo')}: ${alarms.length}`}
    </Badge>
  );
  return (
    <Panel title={t('Health', 'Tình trạng hệ thống')} tools={state} className="grow">
      {ok && <Empty>{t('No alarm is raised.', 'Không có cảnh báo nào.')}</Empty>}
      {!ok && (
        <div className="scroller form">
          {alarms.map(({ alarm, detail }) => (
            <p key={alarm} className="notice bad">
              <span>
                <b>{t(...(ALARM_WORDS[alarm] ?? [alarm, alarm]))}</b>{' '}
                <small className="muted">{alarm}</small>
                <br />
                {detail}
              </span>
            </p>
          ))}
        </div>
      )}
    </Panel>
  );
}

function Refusals({ health }: { health: Health }) {
  const t = useT();
  const title = t('Refusals since this gateway started', 'Từ chối kể từ khi cổng lệnh khởi động');
  return (
    <ListPanel
      title={title}
      columns={[
        { head: t('Code', 'Mã lỗi'), width: 170, cell: ([code]) => code },
        figure<[string, number]>(t('Count', 'Số lần'), 64, ([, count]) => count),
      ]}
      rows={Object.entries(health.refusals).sort(([, a], [, b]) => b - a)}
      keyOf={([code]) => code}
      empty={t('Nothing has been refused.', 'Chưa từ chối yêu cầu nào.')}
    />
  );
}

export function Overview() {
  const t = useT();
  const query = useHealth();
  // The kill switch must be at hand even when the health report is not.
  if (!query.data) {
    return (
      <div className="row grow">
        <Awaiting query={query} />
        <KillSwitch />
      </div>
    );
  }
  const { health, samples } = query.data;
  return (
    <div className="column grow">
      <Failure error={query.error} />
      <div className="row slim">
        <Alarms health={health} />
        <KillSwitch />
      </div>
      <div className="row grow">
        <Trend
          title={t('Orders a second', 'Lệnh mỗi giây')}
          samples={samples}
          figure="ordersPerSecond"
        />
        <Trend
          title={t('Mean latency (ms)', 'Độ trễ trung bình (ms)')}
          samples={samples}
          figure="latencyMs"
        />
        <Trend title={t('Backlog', 'Tồn đọng')} samples={samples} figure="backlog" />
      </div>
      <div className="row grow">
        <LinkPanel link={health.link} />
        <Refusals health={health} />
        <Reconciliation />
      </div>
      <ChartCredit />
    </div>
  );
}
