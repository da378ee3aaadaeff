import { writeCsv, writeXlsx, type ExportTable } from '#files';
import { ratio, times, whole, type Finding } from '../engine/measure.js';
import { accountName, OPS_KEY, REFERENCE, symbolName } from './market.js';
import type { Rig } from './rig.js';
import { millisecondsOf } from './rounds.js';
import type { Subject } from './subject.js';

const INSTRUMENTS = 4000;
const EXTRA_COLUMNS = 150;
const ACCOUNTS = 20_000;
/** Parsed and written on the main thread, a file would hold an order for nearly all of its time. */
const LONGEST_SHARE = 0.33;

function table(headers: string[], rows: ExportTable['rows']): ExportTable {
  return { name: 'Sheet1', columns: headers.map((header) => ({ header, type: 'text' })), rows };
}

/** Sends orders one after another while a file loads, and gives the longest wait's share of it. */
async function whileLoading(lenh: Subject, name: string, route: string, body: Buffer) {
  let loading = true;
  const load = millisecondsOf(async () => {
    const response = await fetch(`http://127.0.0.1:${lenh.port}/v1/admin/${route}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${OPS_KEY}` },
      body,
    });
    if (!response.ok) throw new Error(await response.text());
  }).finally(() => (loading = false));
  const order = { symbol: symbolName(0), side: 'BUY', type: 'LO', quantity: 100, price: REFERENCE };
  const place = () => lenh.call('POST', `/v1/accounts/${accountName(0)}/orders`, order);
  const probe = async () => {
    let longest = 0;
    while (loading) longest = Math.max(longest, await millisecondsOf(place));
    return longest;
  };
  const [total, longest] = await Promise.all([load, probe()]);
  const title = `Longest order while loading ${name} (${(body.length / 2 ** 20).toFixed(1)} MiB)`;
  const detail = `${whole(longest)} ms of ${whole(total)} ms`;
  return ratio(title, longest / total, 'at most', LONGEST_SHARE, detail);
}

export async function besideFiles(rig: Rig): Promise<Finding[]> {
  const extra = times(EXTRA_COLUMNS, (at) => `extra${at}`);
  const board = table(
    ['symbol', 'venue', 'kind', 'reference', ...extra],
    times(INSTRUMENTS, (row) => [
      `NEW${row}`,
      'HSX',
      'STOCK',
      REFERENCE,
      ...extra.map((_, at) => 1e6 + row * at),
    ]),
  );
  const accounts = table(
    ['account', 'name', 'holder', 'cash', 'symbol', 'quantity'],
    times(ACCOUNTS, (row) => [`002F${100_000 + row}`, 'Client', 'CN', 1e6, symbolName(0), 100]),
  );
  const [boardCsv, boardXlsx] = [writeCsv(board), await writeXlsx(board)];
  const lenh = await rig.lenh();
  const findings = [
    await whileLoading(lenh, 'instruments as CSV', 'instruments', boardCsv),
    await whileLoading(lenh, 'instruments as xlsx', 'instruments', boardXlsx),
    await whileLoading(lenh, `${whole(ACCOUNTS)} accounts`, 'accounts/import', writeCsv(accounts)),
  ];
  await lenh.assertReconciled();
  return findings;
}
