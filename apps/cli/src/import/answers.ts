import type { Difference } from '#broker';
import type { Reading } from '#files';

export interface Skip {
  row: number;
  symbol?: string;
  reason: string;
  fields?: string[];
}

export interface Imported extends Partial<Omit<Reading, 'skipped'>> {
  id?: string;
  imported: number;
  skipped?: Skip[];
  changed?: number;
  changes?: Difference[];
  totals?: { cash: number; collateral?: number; loans?: number; positions: number; shares: number };
  notes?: { note: string; count: number; rows: number[] }[];
  warnings?: { detail: string }[];
  preview?: Record<string, unknown>[];
}

export interface Refused {
  violations: { detail: string; row?: number }[];
}

/** An import of accounts that goes on at the gateway. */
export interface Watched {
  id: string;
  status: string;
  ended: boolean;
  percent: number;
  accounts: number;
  approval?: string;
  problem?: Refused;
  result?: Imported;
}

export function isRefused(answer: object): answer is Refused {
  return 'violations' in answer;
}

export function isApproval(answer: unknown): answer is { id: string } {
  return typeof answer === 'object' && answer !== null && 'askedBy' in answer;
}

/** A script must not take it for a file that has been loaded. */
export function waitingFor(approval: string): Refused {
  const detail = `Nothing is opened until a second person approves request ${approval}.`;
  return { violations: [{ detail }] };
}
