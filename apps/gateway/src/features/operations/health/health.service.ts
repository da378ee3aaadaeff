import { Injectable, type OnApplicationShutdown, type OnModuleDestroy } from '@nestjs/common';
import { Database, Loop } from '#platform';
import { Problem } from '../../../calls/problem.js';
import { Reconciliation } from '../../../reconciliation/reconciliation.service.js';
import { causeOf } from '../../../store/incidents.js';
import { Context } from '../../../writer/context.js';
import { ExchangeLink } from '../../../writer/exchange-link.js';
import { LinkMonitor } from '../../../writer/link-monitor.js';
import { MarketState } from '../../../writer/market-state.js';
import { Metrics } from '../../../writer/metrics.js';
import { SignIn } from '../../access/keys/sign-in.js';
import { ALARM_NAMES, boundaryIsLate, raisedAlarms, type Alarm } from './alarms.js';
import { WriteProbe } from './write-probe.js';

const WATCH_EVERY_MS = 5000;

@Injectable()
export class Health implements OnModuleDestroy, OnApplicationShutdown {
  private stopping = false;
  private raised = new Set<Alarm>();
  private readonly watching: Loop;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly probe: WriteProbe,
    private readonly monitor: LinkMonitor,
    private readonly link: ExchangeLink,
    private readonly metrics: Metrics,
    private readonly reconciliation: Reconciliation,
    private readonly signIn: SignIn,
    private readonly context: Context,
  ) {
    const onError = (err: unknown) => context.logger.debug({ err }, 'alarms could not be checked');
    this.watching = new Loop(async () => void (await this.examine()), onError, WATCH_EVERY_MS);
  }

  /** Orders can be taken without the queue or the exchange: they wait in the outbox. */
  async assertReady(): Promise<void> {
    if (this.stopping) throw Problem.unavailable('STOPPING');
    const state = await this.probe.write();
    if (boundaryIsLate(state)) throw Problem.unavailable('EXCHANGE');
    if (this.monitor.backlog >= state.rulebook.settings.maxBacklog)
      throw Problem.unavailable('BACKLOG');
  }

  /** Counters are this gateway's own, since it started; the rest is shared by all. */
  async report() {
    const { alarms, link } = await this.examine();
    const [orders, refusals, latency] = await Promise.all([
      this.metrics.orders.get(),
      this.metrics.refusals.get(),
      this.metrics.acknowledgement.get(),
    ]);
    const total = (suffix: string) =>
      latency.values.find(({ metricName }) => metricName?.endsWith(suffix))?.value ?? 0;
    return {
      ok: alarms.length === 0,
      alarms,
      link,
      ordersAccepted: orders.values[0]?.value ?? 0,
      acknowledged: total('_count'),
      acknowledgementSeconds: total('_sum'),
      refusals: Object.fromEntries(
        refusals.values.map(({ labels, value }) => [String(labels.code), value]),
      ),
    };
  }

  /** Gauges that cannot be refreshed keep their last values: the counters matter most in an outage. */
  async prometheus(): Promise<string> {
    const examined = await this.examine().catch(() => null);
    this.metrics.databaseUp.set(examined ? 1 : 0);
    return this.metrics.registry.metrics();
  }

  onModuleDestroy(): void {
    this.stopping = true;
  }

  onApplicationShutdown(): Promise<void> {
    return this.watching.stop();
  }

  private async examine() {
    const [state, link, writeFailure] = await Promise.all([
      this.market.read(),
      this.monitor.look(),
      this.probe.write().then(() => null, causeOf),
    ]);
    const { foundBreaks } = this.reconciliation;
    const alarms = await raisedAlarms({
      sql: this.database,
      state,
      link,
      foundBreaks,
      writeFailure,
      sinceSilenceMs: performance.now() - this.database.server.watchdog.droppedAt,
      signInFailure: this.signIn.failure,
      queueFailure: this.link.carrier.failure,
    });
    for (const { alarm, detail } of alarms) {
      if (!this.raised.has(alarm)) this.context.logger.warn({ alarm, detail }, 'alarm raised');
    }
    this.raised = new Set(alarms.map(({ alarm }) => alarm));
    for (const alarm of ALARM_NAMES)
      this.metrics.alarms.set({ alarm }, Number(this.raised.has(alarm)));
    this.metrics.backlog.set({ direction: 'commands' }, link.backlog);
    this.metrics.backlog.set({ direction: 'reports' }, link.reportBacklog);
    for (const { channel, lagMs } of link.channels) this.metrics.lag.set({ channel }, lagMs / 1000);
    return { alarms, link };
  }
}
