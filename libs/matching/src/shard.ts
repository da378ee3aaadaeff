import {
  MAX_SHARDS,
  type EndedReport,
  type Party,
  type RejectionCode,
  type Report,
} from '#link/protocol';
import { Calendar, DEFAULT_HOLIDAYS, DEFAULT_SIZE_LIMITS, NEWEST_EDITION } from '#market';
import type { Book } from './book.js';

/** What the symbols of one shard share: the time, the settings, the counters and the reports. */
export class Shard {
  now = 0;
  edition = NEWEST_EDITION;
  calendar = new Calendar(DEFAULT_HOLIDAYS);
  tradingDay = this.calendar.tradingDayAt(this.now);
  sizeLimits = DEFAULT_SIZE_LIMITS;
  trades = 0;
  /** Counts the places in a queue given out today. */
  entries = 0;
  /** Books whose boards are out of date, in the order in which they first changed. */
  unpublished: Book[] = [];
  /** The causes of the faults that were reported. They are for the log, and no part of the state. */
  readonly failures: { symbol: string; error: unknown }[] = [];
  private reports: Report[] = [];

  constructor(readonly number: number) {}

  adopt(edition: number): void {
    if (edition > NEWEST_EDITION) {
      throw new Error(
        `Shard ${this.number} has traded under edition ${edition} of the exchange's rules, ` +
          `and this lenh knows them only up to edition ${NEWEST_EDITION}. Upgrade lenh.`,
      );
    }
    this.edition = edition;
  }

  nextTradeId(): number {
    this.trades += 1;
    return this.trades * MAX_SHARDS + this.number;
  }

  changed(book: Book): void {
    if (book.unpublished) return;
    book.unpublished = true;
    this.unpublished.push(book);
  }

  takeUnpublished(): Book[] {
    const books = this.unpublished;
    for (const book of books) book.unpublished = false;
    this.unpublished = [];
    return books;
  }

  report(report: Report): void {
    this.reports.push(report);
  }

  accept({ id, account }: Party): void {
    this.report({ is: 'ACCEPTED', id, account });
  }

  reject({ id, account }: Party, reason: RejectionCode): void {
    this.report({ is: 'REJECTED', id, account, reason });
  }

  refuseChange({ id, account }: Party, reason: RejectionCode): void {
    this.report({ is: 'CHANGE_REFUSED', id, account, reason });
  }

  end({ id, account }: Party, status: EndedReport['status']): void {
    this.report({ is: 'ENDED', id, account, status, at: this.now });
  }

  get reportCount(): number {
    return this.reports.length;
  }

  /** Takes back the reports after the first `count`. */
  retract(count: number): Report[] {
    return this.reports.splice(count);
  }

  takeReports(): Report[] {
    const { reports } = this;
    this.reports = [];
    return reports;
  }
}
