import { readActions, readInstruments } from '#files';

const csv = (...lines) => Buffer.from(lines.join('\n'));
const recordsIn = async (...lines) =>
  (await readActions(csv(...lines))).rows.map((it) => it.record);
const withCell = (header, cell) => recordsIn(`symbol;exDate;${header}`, `SSI;17/08/2026;${cell}`);

test('reads Vietnamese headers, and keeps a stock dividend and a bonus apart', async () => {
  const records = await recordsIn(
    'Mã CK;Ngày ĐKCC;Cổ tức bằng tiền (đồng);Ngày thanh toán;Cổ tức bằng cổ phiếu;Cổ phiếu thưởng',
    'SSI;18/08/2026;1.000;15/09/2026;10:1;10%',
  );
  expect(records).toMatchObject([
    {
      recordDate: '2026-08-18',
      cash: { perShare: 1000, payDate: '2026-09-15' },
      shares: { ratio: '10:1' },
    },
    { recordDate: '2026-08-18', shares: { ratio: '100:10' } },
  ]);
});

test.each(['31 µm, № 66', 'See https://hsx.vn/news?id=7'])('the note %s is kept', async (note) => {
  expect(await withCell('cash;payDate;note', `500;15/09/2026;${note}`)).toMatchObject([{ note }]);
});

test.each([
  ['100:15', '100:15'],
  ['100 : 12,5', '1000:125'],
  ['1.000:495', '1000:495'],
  ['49.5%', '1000:495'],
  ['100:15:00', '100:15'],
  ['10:01', '10:1'],
])('the ratio %s is %s', async (cell, ratio) => {
  expect(await withCell('stockDividend', cell)).toMatchObject([{ shares: { ratio } }]);
});

test.each([
  ['cash', '4958.904', 4958.904],
  ['cash', '1,500', 1500],
  ['cash (nghìn đồng)', '1,5', 1500],
  ['cash (đồng)', '50', 50],
])('under %s, %s is %d dong', async (header, cell, perShare) => {
  expect(await withCell(header, cell)).toMatchObject([{ cash: { perShare } }]);
});

test.each([
  ['bonus', '0.4173611', /not a ratio/],
  ['bonus', '100:1.234', /not a ratio/],
  ['split', '50%', /not a ratio/],
  ['cash', '1.5', /does not look like dong/],
  ['cash', '10', /does not look like dong/],
  ['cash', '10%', /does not look like dong/],
  ['shares', '10:1', /10:1/],
  ['Tỷ lệ', '10:1', /Tỷ lệ/],
])('under %s, %s is refused', async (header, cell, cause) => {
  await expect(withCell(header, cell)).rejects.toThrow(cause);
});

test("a file of instruments gives a warrant's strike and expiry", async () => {
  const { rows } = await readInstruments(
    csv(
      'Mã CK,Sàn,Loại CK,Giá TC (nghìn đồng),CKCS,TLCĐ,Giá thực hiện,Ngày đáo hạn',
      'CVHM2113,HOSE,WARRANT,1.25,VHM,3.7944,98.654,21/01/2027',
    ),
  );
  expect(rows[0].record).toMatchObject({ reference: 1250, strike: 98_654, expiry: '2027-01-21' });
});
