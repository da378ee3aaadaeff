import type { Imported, Skip } from './answers.js';
import { previewLines } from './preview.js';

const LISTED = 20;
const LISTED_CHANGES = 100;

const figure = (value: number): string => value.toLocaleString('en-US');

function some(items: (string | number)[], count = items.length): string {
  const shown = items.slice(0, LISTED);
  const rest = count > shown.length ? ` and ${count - shown.length} more` : '';
  return shown.join(', ') + rest;
}

function skipName({ row, symbol = `row ${row}`, fields }: Skip): string {
  return fields ? `${symbol} (${fields.join(', ')})` : symbol;
}

function totalLines({ totals }: Imported): string[] {
  if (!totals) return [];
  const { cash, collateral, loans, shares, positions } = totals;
  const margin = collateral ? `, ${figure(collateral)} dong of collateral` : '';
  const debts = loans ? `, ${figure(loans)} dong of margin loans` : '';
  return [
    `Opening balances: ${figure(cash)} dong, ${figure(shares)} shares in ${positions} positions${margin}${debts}`,
  ];
}

function tableLines({ preview, imported, totals }: Imported): string[] {
  if (!preview) return [];
  const positions = totals && `${figure(totals.shares)} shares`;
  return previewLines(preview, imported, totals && { ...totals, account: 'Total', positions });
}

function columnLines({
  columns = {},
  moreColumns = [],
  ignoredColumns = [],
  units = {},
}: Imported) {
  const lines = Object.entries(columns).map(([field, first]) => {
    const all = [first, ...moreColumns.filter((it) => it.field === field)];
    const places = all.map((it) => `column ${it?.column} (${it?.header})`).join(' and ');
    return `  ${field}: ${places}${units[field] ? `, unit ${units[field]}` : ''}`;
  });
  const ignored = ignoredColumns.map(({ header }) => header);
  return ignored.length > 0 ? [...lines, `Columns not used: ${some(ignored)}`] : lines;
}

function remarkLines({ skipped = [], notes = [] }: Imported): string[] {
  const skips = [...new Set(skipped.map(({ reason }) => reason))].map((reason) => {
    const rows = skipped.filter((row) => row.reason === reason);
    return `Skipped, ${reason}: ${some(rows.map(skipName))}`;
  });
  return [...skips, ...notes.map(({ note, rows, count }) => `${note}: rows ${some(rows, count)}`)];
}

function changeLines({ changed, changes = [] }: Imported): string[] {
  if (changed === undefined) return [];
  const shown = changes.slice(0, LISTED_CHANGES).map(({ symbol, field, from, to, effective }) => {
    const when = effective ? `, from ${effective}` : '';
    return `  ${symbol} ${field}: ${from ?? 'none'} -> ${to ?? 'none'}${when}`;
  });
  const rest = changed > shown.length ? [`  and ${changed - shown.length} more; see --json`] : [];
  return [`Changes: ${changed || 'none'}`, ...shown, ...rest];
}

function warningLines({ warnings = [] }: Imported): string[] {
  const shown = warnings.slice(0, LISTED).map(({ detail }) => `Warning: ${inFlags(detail)}`);
  const rest = warnings.length - shown.length;
  return rest > 0 ? [...shown, `and ${rest} more warnings; see --json`] : shown;
}

const OPTION =
  /(?<=\s)(priceUnit|venue|map|ignore|value|set|unit|accept|hiddenRows|headerRow|skipRows|encoding)=/g;

/** The gateway's advice names the API's parameters. */
export function inFlags(advice: string): string {
  const dashed = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return advice.replace(OPTION, (_, name: string) => `--${dashed(name)} `);
}

export function summary(kind: string, answer: Imported, dryRun: boolean): string[] {
  const { id, imported, skipped = [], skippedCount = skipped.length } = answer;
  const counts = `${imported} ${kind}, skipped ${skippedCount} rows`;
  const undo =
    id && !dryRun ? [`Until one of them is used, undo it with: lenh import undo ${id}`] : [];
  return [
    dryRun ? `Dry run, nothing changed: read ${counts}.` : `Imported ${counts}.`,
    ...totalLines(answer),
    ...tableLines(answer),
    ...columnLines(answer),
    ...remarkLines(answer),
    ...changeLines(answer),
    ...warningLines(answer),
    ...undo,
  ];
}
