import { applyReport, partiesOf, type Desk } from '#broker';
import type { Frame, Report, ReportBatch } from '#link/protocol';
import { isForeign } from '#market';
import type { Transaction } from '#platform';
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

/** The next frames of one shard's reports. */
export interface Delivery {
  shard: number;
  frames: Frame<ReportBatch>[];
}

export function reportsOf({ frames }: Delivery): Report[] {
  return frames.flatMap(({ body }) => body.reports);
}

export function declareReportNeeds(delivery: Delivery, needs: Needs): void {
  for (const report of reportsOf(delivery)) {
    if (report.is === 'ROOM') needs.room(report.symbol);
    if (report.is !== 'TRADE' && !('id' in report)) continue;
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
  time = 0;
}

function apply(desk: Desk, news: MarketNews, report: Report, reportOffset: number): void {
  if (report.is === 'ROOM') {
    Object.assign(desk.changeRoom(report.symbol), { room: report.room, reportOffset });
  } else if (report.is === 'BOARD') {
    const { symbol, lot, board } = report;
    news.boards.set(`${symbol} ${lot}`, { symbol, lot, board, reportOffset });
  } else if (report.is === 'DAY_TOTALS') {
    news.totals.push(report);
  } else if (report.is === 'STATEMENT') {
    news.statements.push({ ...report, reportOffset });
  } else if (report.is === 'TIME') {
    news.time = report.at;
  } else {
    applyReport(desk, report, reportOffset);
  }
}

export function applyDelivery(
  transaction: Transaction,
  desk: Desk,
  { shard, frames }: Delivery,
): void {
  const news = new MarketNews();
  let answers = 0;
  let lastOffset = 0;
  for (const { seq, body } of frames) {
    body.reports.forEach((report, index) =>
      apply(desk, news, report, reportOffsetOf(shard, seq, index)),
    );
    answers = body.answers;
    lastOffset = reportOffsetOf(shard, seq, body.reports.length);
  }
  BOARDS.upsert(transaction, [...news.boards.values()]);
  DAY_TOTALS.upsert(transaction, news.totals);
  STATEMENTS.insert(transaction, news.statements);
  transaction.send(
    'UPDATE report_progress SET answers = $2, time = greatest(time, $3), mark = $4 WHERE shard = $1',
    [shard, answers, news.time, lastOffset],
  );
}
