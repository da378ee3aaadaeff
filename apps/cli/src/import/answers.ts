import type { Schemas } from '#client';

type Parts = Partial<Schemas['InstrumentImport'] & Schemas['AccountImport']>;

/** The answer to a file of either kind. */
export interface Imported extends Omit<Parts, 'preview' | 'skipped'> {
  imported: number;
  skipped?: Skip[];
  preview?: Record<string, unknown>[];
}

export interface Skip {
  row: number;
  symbol?: string;
  reason: string;
  fields?: string[];
}

export interface Refused {
  violations: { detail: string; row?: number }[];
}

/** An import of accounts that goes on at the gateway. */
export type Watched = Schemas['Import'];

export function isRefused(answer: object): answer is Refused {
  return 'violations' in answer;
}

/** A file that awaits approval counts as refused, so that no script takes it for loaded. */
export function waitingFor(approval: string): Refused {
  const detail = `Nothing is opened until a second person approves request ${approval}.`;
  return { violations: [{ detail }] };
}
