import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { readXlsx } from 'hucre';
import { writeCsv, writeXlsx } from '#files';

const columns = [
  { header: 'id', type: 'text' },
  { header: 'name', type: 'text' },
  { header: 'price', type: 'number' },
  { header: 'at', type: 'time' },
];
const at = Date.parse('2026-03-02T09:15:07+07:00');
const rows = [
  ['1234567890123456789', 'Trần "Bé", Ánh', 26750.5, at],
  ['7', '=1+1', -5, null],
];
const table = { name: 'Orders', columns, rows };

test('CSV has the mark, line ends and times that Excel expects', () => {
  expect(writeCsv(table).toString()).toBe(
    '\ufeffid,name,price,at\r\n' +
      '1234567890123456789,"Trần ""Bé"", Ánh",26750.5,2026-03-02 09:15:07\r\n' +
      "7,'=1+1,-5,\r\n",
  );
});

test('with semicolons, decimals take a comma', () => {
  expect(parse(writeCsv(table, ';'), { bom: true, delimiter: ';' })[1][2]).toBe('26750,5');
});

test('no text starts a formula, whichever separator Excel splits at', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'=+-@＝,;"\t\r\n a'), maxLength: 8 });
  const property = fc.property(texts, fc.constantFrom(',', ';'), (name, separator) => {
    const written = writeCsv({ ...table, rows: [[name, name, 1, at]] }, separator).toString();
    for (const piece of written.split(/[,;\t\r\n]/)) expect(piece).not.toMatch(/^[\s"]*[=+\-@＝]/);
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});

test('a workbook keeps ids and formulas as text, and figures and times as such', async () => {
  const bytes = await writeXlsx({ ...table, rows: [...rows, ['8', 'a\u0000<b>&', null, null]] });
  const [, first, second, third] = (await readXlsx(bytes, { sheets: ['Orders'] })).sheets[0].rows;
  expect(first.slice(0, 3)).toEqual(rows[0].slice(0, 3));
  expect(Math.abs(first[3] - Date.parse('2026-03-02T09:15:07Z'))).toBeLessThan(2);
  expect(second).toEqual(rows[1]);
  expect(third[1]).toBe('a\u0000<b>&');
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/);
});
