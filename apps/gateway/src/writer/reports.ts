import { partiesOf, type Desk } from '#broker';
import type { ReceivedFrame } from '#link';
import type { FaultReport, OrderReport, Report, ReportBatch } from '#link/protocol';
import { isForeign } from '#market';
import type { Transaction } from '#platform';
import { raiseIncident } from '../store/incidents.js';
import {
  BOARDS,
  DAY_TOTALS,
  STATEMENTS,
  type BoardRow,
  type DayTotalsRow,
  type StatementRow,
} from '../store/market-tables.js';
import type { Needs } from '../store/needs.js';
import { reportOffsetOf } from '../store/report-offsets.js';
import { Parking } from './parking.js';

/** The next frames of one shard's reports. */
export interface Delivery {
  shard: number;
  frames: ReceivedFrame<ReportBatch>[];
  /** The accounts for which these reports cannot be applied, each with the cause. */
  failing?: ReadonlyMap<string, string>;
}

export function reportsOf({ frames }: Delivery): Report[] {
  return frames.flatMap(({ body }) => body.reports);
}

function isAboutOrders(report: Report): report is OrderReport {
  return report.is === 'TRADE' || 'id' in report;
}

export function accountsIn(delivery: Delivery): string[] {
  const parties = reportsOf(delivery).filter(isAboutOrders).flatMap(partiesOf);
  return [...new Set(parties.map(({ account }) => account))];
}

export function declareReportNeeds(reports: Report[], needs: Needs): void {
  for (const report of reports) {
    if (report.is === 'ROOM') needs.room(report.symbol);
    if (!isAboutOrders(report)) continue;
    for (const { account, id } of partiesOf(report)) {
      // An acknowledgement moves no hold but the room in flight. Sparing it its position spares
      // most batches a second round of reads.
      if (report.is === 'ACCEPTED' && !isForeign(account)) needs.orderAlone(account, id);
      else needs.order(account, id);
      if (report.is === 'TRADE') needs.position(account, report.symbol);
    }
  }
}

/** What a delivery says about the market rather than about orders. */
class MarketNews {
  readonly boards = new Map<string, BoardRow>();
  readonly totals: DayTotalsRow[] = [];
  readonly statements: StatementRow[] = [];
  readonly faults: FaultReport[] = [];
  time = 0;
}

function takeNews(
  desk: Desk,
  news: MarketNews,
  report: Exclude<Report, OrderReport>,
  reportOffset: number,
): void {
  if (report.is === 'ROOM') {
    Object.assign(desk.changeRoom(report.symbol), { room: report.room, reportOffset });
  } else if (report.is === 'BOARD') {
    const { symbol, lot, board } = report;
    news.boards.set(`${symbol} ${lot}`, { symbol, lot, board, reportOffset });
  } else if (report.is === 'DAY_TOTALS') {
    news.totals.push(report);
  } else if (report.is === 'STATEMENT') {
    news.statements.push({ ...report, reportOffset });
  } else if (report.is === 'FAULT') {
    news.faults.push(report);
  } else {
    news.time = report.at;
  }
}

export function applyDelivery(
  transaction: Transaction,
  desk: Desk,
  { shard, frames, failing }: Delivery,
  parkedOrders: ReadonlySet<string>,
): void {
  const parking = new Parking(desk, parkedOrders, failing);
  const news = new MarketNews();
  let answers = 0;
  let lastOffset = 0;
  for (const { seq, body } of frames) {
    for (const [index, report] of body.reports.entries()) {
      const offset = reportOffsetOf(shard, seq, index);
      if (isAboutOrders(report)) parking.applyOrPark(report, offset);
      else takeNews(desk, news, report, offset);
    }
    answers = body.answers;
    lastOffset = reportOffsetOf(shard, seq, body.reports.length);
  }
  parking.save(transaction);
  for (const { symbol, at } of news.faults) {
    const detail = `The exchange failed in ${symbol} at a boundary, and expired its orders. Its log has the cause.`;
    raiseIncident(transaction, { alarm: 'BOUNDARY_FAULT', symbol, detail, at });
  }
  BOARDS.upsert(transaction, [...news.boards.values()]);
  DAY_TOTALS.upsert(transaction, news.totals);
  STATEMENTS.insert(transaction, news.statements);
  transaction.send(
    'UPDATE report_progress SET answers = $2, time = greatest(time, $3), mark = $4 WHERE shard = $1',
    [shard, answers, news.time, lastOffset],
  );
}
