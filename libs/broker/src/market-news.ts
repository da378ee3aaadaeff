import type { OrderReport, Report } from '#link/protocol';
import type { Desk } from './desk/desk.js';

type Of<Kind extends Report['is']> = Extract<Report, { is: Kind }>;
type Placed<Kind extends Report['is']> = Of<Kind> & { reportOffset: number };

export function isAboutOrders(report: Report): report is OrderReport {
  return report.is === 'TRADE' || 'id' in report;
}

/** Gathers what some of a shard's reports say about the market rather than about orders. */
export class MarketNews {
  /** Only the latest board of each book is kept. */
  readonly boards = new Map<string, Placed<'BOARD'>>();
  readonly totals: Of<'DAY_TOTALS'>[] = [];
  readonly statements: Placed<'STATEMENT'>[] = [];
  readonly faults: Of<'FAULT'>[] = [];
  /** The instant up to which the shard has reported, or 0 if these reports do not say. */
  time = 0;

  take(desk: Desk, report: Exclude<Report, OrderReport>, reportOffset: number): void {
    if (report.is === 'ROOM') {
      Object.assign(desk.changeRoom(report.symbol), { room: report.room, reportOffset });
    } else if (report.is === 'BOARD') {
      this.boards.set(`${report.symbol} ${report.lot}`, { ...report, reportOffset });
    } else if (report.is === 'DAY_TOTALS') {
      this.totals.push(report);
    } else if (report.is === 'STATEMENT') {
      this.statements.push({ ...report, reportOffset });
    } else if (report.is === 'FAULT') {
      this.faults.push(report);
    } else {
      this.time = report.at;
    }
  }
}
