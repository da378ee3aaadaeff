import type { InstrumentChange, Settings } from '#broker';

/** What ops ask for. Each run carries it out in its own way. */
export type OpsRequest =
  | { do: 'LOAD'; changes: InstrumentChange[] }
  | { do: 'LOAD_FILE'; changes: InstrumentChange[] }
  /** The symbols in `keeps` must come out of it as they went in. */
  | { do: 'LOAD_AGAIN'; changes: InstrumentChange[]; keeps: string[] }
  | { do: 'SETTINGS'; patch: Partial<Settings> }
  | { do: 'FINAL_PRICE'; symbol: string; price: number }
  | { do: 'SUSPEND'; account: string; suspended: boolean }
  | { do: 'KILL_SWITCH'; engaged: boolean; cancelOpen: boolean }
  | { do: 'PAUSE'; paused: boolean };

/** For the message of a failure. A whole file is too long to print. */
export function describeRequest(request: OpsRequest): string {
  if (request.do !== 'LOAD_FILE' && request.do !== 'LOAD_AGAIN') return JSON.stringify(request);
  return `${request.do}, dated ${request.changes[0]?.effective ?? 'not at all'}`;
}
