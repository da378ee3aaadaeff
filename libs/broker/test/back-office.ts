import { Calendar, listingsOf } from '#market';
import {
  DEFAULT_SETTINGS,
  followCalendar,
  planLoad,
  planSettings,
  rollDay,
  Rulebook,
} from '../src/index.js';

/** Reference data as the gateway keeps it, with the day's trading stated as plain facts. */
export class BackOffice {
  instruments = new Map();
  rulebook = new Rulebook(DEFAULT_SETTINGS, new Map(), false);
  now = 0;
  busy = new Set();
  traded = new Set();
  used = new Set();
  rooms = new Map();
  scheduled = [];
  logs = [];
  incidents = [];

  /** It is Monday 14 December 2026. */
  constructor(...changes) {
    this.at('14', '08:00').load(changes);
  }

  at(date, time) {
    this.now = Date.parse(`2026-12-${date}T${time}+07:00`);
    return this;
  }

  listing(symbol) {
    return this.rulebook.listing(symbol);
  }

  load(changes, fromFile = false) {
    const plan = planLoad(this, this, changes, { fromFile });
    if (plan.faults.length === 0) this.keep(plan.revision);
    return plan;
  }

  /** The fields that a load is refused for; null stands for an obstacle. */
  faults(...changes) {
    return this.load(changes).faults.map(({ field }) => field);
  }

  endDay(date, closes = {}) {
    const totals = Object.entries(closes).map(([symbol, close]) => {
      return [symbol, { close, volume: 100, value: 100 * close, settlementPrice: close }];
    });
    this.busy.clear();
    this.traded.clear();
    this.keep(rollDay(this.at(date, '15:15'), this, new Map(totals)));
    return this;
  }

  /** Gives the cause if the list is refused. */
  holidays(...holidays) {
    const { fault, settings } = planSettings(this, { holidays });
    if (fault) return fault.detail.en;
    const { day } = this.rulebook.calendar.tradingDayAt(this.now);
    const revision = followCalendar(this, this, new Calendar(settings.holidays));
    if (revision.tradingDay.day !== day) this.logs = this.logs.filter((log) => log.day !== day);
    this.keep(revision, settings);
    return null;
  }

  private keep(revision, settings = this.rulebook.settings) {
    const { day } = revision.tradingDay;
    this.instruments = revision.instruments;
    this.rulebook = new Rulebook(settings, listingsOf(this.instruments), false);
    this.rooms = new Map([...this.rooms, ...revision.rooms]);
    this.scheduled = [...this.scheduled.filter((it) => it.effective > day), ...revision.scheduled];
    this.scheduled.sort((a, b) => a.effective.localeCompare(b.effective));
    const kept = this.logs.filter((log) => log.day !== day || !revision.logs.has(log.symbol));
    this.logs = [...kept, ...revision.logs.values()];
    this.incidents.push(...revision.incidents);
  }
}
