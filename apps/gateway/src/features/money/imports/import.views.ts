import type { Language } from '#broker';
import { NOTES, type Skipped } from '#files';
import { formatInstant } from '#market';
import { noFindings } from './checking.js';
import { hasEnded, problemOf, type Import } from './import.js';

export type WholeImport = Import & { skipped: Skipped[] | null };

export function resultView({ id, reading, skipped, findings, dryRun }: WholeImport) {
  const { accounts, totals, notes: noted, preview } = findings ?? noFindings();
  const notes = NOTES.flatMap((note) => {
    const { count = 0, rows = [] } = noted[note] ?? {};
    return count > 0 ? [{ note, count, rows: rows.toSorted((a, b) => a - b) }] : [];
  });
  const summary = {
    id: String(id),
    imported: accounts,
    ...reading,
    skipped,
    totals,
    notes,
    dryRun,
  };
  return dryRun ? { ...summary, preview } : summary;
}

function percentOf(job: Import): number {
  if (hasEnded(job)) return 100;
  const ofLoad = job.status === 'CHECKING' || job.status === 'OPENING';
  const whole = job.status === 'READING' ? job.bytes : ofLoad ? job.rows : job.rowsOpened;
  return Math.floor((100 * job.done) / Math.max(whole, 1));
}

export function importView(job: Import, language: Language) {
  const { status, dryRun, bytes, sha256, rows } = job;
  const { accounts, totals } = job.findings ?? noFindings();
  const refusal = job.refusal ?? job.undo?.refusal;
  return {
    id: String(job.id),
    status,
    ended: hasEnded(job),
    percent: percentOf(job),
    dryRun,
    at: formatInstant(job.createdAt),
    bytes,
    sha256,
    rows,
    accounts,
    totals,
    approval: job.approval === null ? undefined : String(job.approval),
    problem: refusal && problemOf(refusal).refused(language).toJSON(),
  };
}

export function wholeView(job: WholeImport, language: Language) {
  const hasResult = job.status === 'CHECKED' || job.status === 'DONE';
  return { ...importView(job, language), ...(hasResult && { result: resultView(job) }) };
}
