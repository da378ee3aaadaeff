import { readMarginList } from '#files';
import { csv, refusalOf } from './samples.js';

const list = (header, cells) => csv(`Mã CK,Tỷ lệ cho vay,${header}`, `HPG,${cells}`);
const recordOf = async (...given) => (await readMarginList(...given)).rows[0].record;
const messageOf = async (bytes) => (await refusalOf(readMarginList(bytes))).message;

test.each([
  ['Giá chặn', '25', 'thousand'],
  ['Giá chặn (nghìn đồng)', '25000', 'dong'],
])('%s of %s is refused until its unit is stated', async (header, cap, unit) => {
  const bytes = list(header, `50,${cap}`);
  expect(await messageOf(bytes)).toContain('unit=maxPrice=');
  expect(await recordOf(bytes, { unit: [`maxPrice=${unit}`] })).toMatchObject({ maxPrice: 25_000 });
});

test('a note that lending has stopped is refused while the row still lends', async () => {
  expect(await messageOf(list('Ghi chú', '50,Ngừng cho vay'))).toContain('not understood');
  expect(await recordOf(list('Ghi chú', '0,Ngừng cho vay'))).toMatchObject({ loanPpm: 0 });
});
