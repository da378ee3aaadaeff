import { BALANCES } from './balances.js';
import { FEES, TAX } from './charges.js';
import type { Report } from './report.js';
import { SETTLEMENT } from './settlement.js';
import { TRANSFERS } from './transfers.js';

/** A new report is a file, and a row here. */
export const REPORTS = {
  settlement: SETTLEMENT,
  fees: FEES,
  tax: TAX,
  balances: BALANCES,
  transfers: TRANSFERS,
} satisfies Record<string, Report>;

export type ReportName = keyof typeof REPORTS;
export const REPORT_NAMES = Object.keys(REPORTS) as [ReportName, ...ReportName[]];
