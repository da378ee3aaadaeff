import { quote, type Cause } from './problems.js';

const say = (en: string, vi: string): Cause => ({ en, vi });
const figure = (value: number): string => value.toLocaleString('en-US');

const MEASURES = {
  bytes: say('bytes', 'byte'),
  unzippedBytes: say('bytes once unzipped', 'byte sau khi giải nén'),
  rows: say('rows', 'dòng'),
  columns: say('columns', 'cột'),
  cells: say('cells', 'ô'),
  cellLength: say('characters in one cell', 'ký tự trong một ô'),
};
export type Measure = keyof typeof MEASURES;

/** Why a whole file is refused. */
export const FILE = {
  empty: say('The file is empty.', 'Tệp rỗng.'),
  noRows: say('The file has a header but no rows.', 'Tệp có tiêu đề nhưng không có dòng nào.'),
  tooMany: (measure: Measure, bound: number) =>
    say(
      `The file has more than ${figure(bound)} ${MEASURES[measure].en}.`,
      `Tệp có hơn ${figure(bound)} ${MEASURES[measure].vi}.`,
    ),
  oldExcel: say(
    'This is an old .xls or a password-protected workbook. Save it as .xlsx or CSV, without a password.',
    'Đây là tệp .xls cũ hoặc có mật khẩu. Hãy lưu thành .xlsx hoặc CSV, không đặt mật khẩu.',
  ),
  notATable: (what: string) =>
    say(
      `This is ${what}, not CSV or xlsx. Send the table as .xlsx or CSV.`,
      `Tệp này là ${what}, không phải CSV hay xlsx. Hãy gửi bảng dạng .xlsx hoặc CSV.`,
    ),
  binary: say(
    'This is a binary file, not CSV or xlsx.',
    'Đây là tệp nhị phân, không phải CSV hay xlsx.',
  ),
  badWorkbook: say(
    'This zip is damaged or is not an xlsx workbook. Save the table again as .xlsx or CSV.',
    'Tệp zip này bị hỏng hoặc không phải xlsx. Hãy lưu lại bảng thành .xlsx hoặc CSV.',
  ),
  encoding: (line: number) =>
    say(
      `Line ${line} is not in the encoding of the rest, or the file is not UTF-8, UTF-16 or Windows-1258. Save it as CSV UTF-8.`,
      `Dòng ${line} khác bảng mã với phần còn lại, hoặc tệp không phải UTF-8, UTF-16 hay Windows-1258. Hãy lưu dạng CSV UTF-8.`,
    ),
  quotes: say('a quotation mark is not closed properly.', 'dấu ngoặc kép không được đóng đúng.'),
  noHeader: (examples: string, rows: number) =>
    say(
      `No header in the first ${rows} rows: one column must be named ${examples} or the like.`,
      `Không thấy tiêu đề trong ${rows} dòng đầu: cần một cột tên là ${examples} hoặc tương tự.`,
    ),
  noColumn: (field: string, examples: string) =>
    say(
      `the header has no ${field} column (${examples}).`,
      `tiêu đề thiếu cột ${field} (${examples}).`,
    ),
  severalSheets: (names: string[]) =>
    say(
      `Several sheets hold such a table (${names.map(quote).join(', ')}). Name one with the sheet option.`,
      `Nhiều trang tính có bảng này (${names.map(quote).join(', ')}). Hãy chọn một bằng tùy chọn sheet.`,
    ),
  noSheet: (name: string) =>
    say(`The file has no sheet ${quote(name)}.`, `Tệp không có trang tính ${quote(name)}.`),
  tooWide: (cells: number, columns: number) =>
    say(
      `${cells} cells under a header of ${columns}. Put quotes round a value that holds the separator.`,
      `có ${cells} ô nhưng tiêu đề có ${columns} cột. Hãy đặt giá trị chứa dấu phân cách trong ngoặc kép.`,
    ),
};

/** Why a cell is refused. */
export const CELL = {
  required: (field: string) => say(`${field} is missing.`, `thiếu ${field}.`),
  spreadsheetError: (text: string) =>
    say(
      `${quote(text)} is a spreadsheet error or a formula with no saved result.`,
      `${quote(text)} là lỗi bảng tính hoặc công thức chưa có kết quả.`,
    ),
  notANumber: (text: string) =>
    say(`${quote(text)} is not a number.`, `${quote(text)} không phải là số.`),
  notWhole: (text: string) =>
    say(`${quote(text)} is not a whole number.`, `${quote(text)} không phải số nguyên.`),
  negative: (text: string) => say(`${quote(text)} is negative.`, `${quote(text)} là số âm.`),
  tooBig: (text: string) => say(`${quote(text)} is too large.`, `${quote(text)} quá lớn.`),
  twoReadings: (text: string) =>
    say(
      `the mark in ${quote(text)} may part thousands or decimals, and the file does not settle which. Write plain digits.`,
      `dấu trong ${quote(text)} có thể là dấu nghìn hoặc dấu thập phân, và tệp không cho biết rõ. Hãy chỉ ghi chữ số.`,
    ),
  digitsLost: (text: string) =>
    say(
      `${quote(text)} has lost digits in a spreadsheet. Format the column as text and enter it again.`,
      `${quote(text)} đã bị bảng tính làm mất chữ số. Hãy định dạng cột là văn bản và nhập lại.`,
    ),
  notADate: (text: string) =>
    say(
      `${quote(text)} is not a date. Write dd/mm/yyyy or yyyy-mm-dd.`,
      `${quote(text)} không phải là ngày. Hãy ghi dd/mm/yyyy hoặc yyyy-mm-dd.`,
    ),
  notOneOf: (text: string, words: readonly string[]) =>
    say(
      `${quote(text)} is not one of ${words.join(', ')}.`,
      `${quote(text)} không thuộc ${words.join(', ')}.`,
    ),
  notASymbol: (text: string) =>
    say(
      `${quote(text)} is not a symbol: letters and digits only.`,
      `${quote(text)} không phải mã chứng khoán: chỉ gồm chữ và số.`,
    ),
  differs: (what: string, row: number) =>
    say(
      `${what} is also on row ${row}, with other values.`,
      `${what} đã có ở dòng ${row} với giá trị khác.`,
    ),
};

export const INSTRUMENT = {
  noVenue: (symbol: string) =>
    say(
      `${symbol} is new, so it needs a venue (a column named venue, exchange or Sàn).`,
      `${symbol} là mã mới nên cần sàn giao dịch (cột venue, exchange hoặc Sàn).`,
    ),
  noKind: (symbol: string) =>
    say(
      `the kind of ${symbol} is not given and does not follow from its symbol.`,
      `thiếu loại của ${symbol} và không suy ra được từ mã.`,
    ),
  noContract: (symbol: string) =>
    say(
      `${symbol} is not a contract code, such as 41I1G2000 or VN30F2602.`,
      `${symbol} không phải mã hợp đồng, ví dụ 41I1G2000 hoặc VN30F2602.`,
    ),
  finerThanTenths: (text: string) =>
    say(
      `${quote(text)} is not a price in tenths of a point.`,
      `${quote(text)} không đúng bước giá 0,1 điểm.`,
    ),
  notPoints: (text: string) =>
    say(
      `${quote(text)} does not look like an index future's price, which is in points, such as 1955.7.`,
      `${quote(text)} không giống giá hợp đồng chỉ số, vốn tính bằng điểm, ví dụ 1955,7.`,
    ),
  notPercent: (text: string) =>
    say(
      `${quote(text)} is not clearly a rate in per cent: write it like 17 or 2.5%.`,
      `${quote(text)} không rõ là tỷ lệ phần trăm: hãy ghi như 17 hoặc 2,5%.`,
    ),
  notTraded: (venue: string, kind: string) =>
    say(`${venue} does not trade the kind ${kind}.`, `${venue} không giao dịch loại ${kind}.`),
  looksLikeThousands: (text: string) =>
    say(
      `${quote(text)} does not look like a price in dong. Say priceUnit=thousand if prices are in thousands.`,
      `${quote(text)} không giống giá tính bằng đồng. Hãy dùng priceUnit=thousand nếu giá tính bằng nghìn đồng.`,
    ),
  unitUnclear: (text: string) =>
    say(
      `${quote(text)} may be dong or thousands. Say priceUnit=thousand or priceUnit=dong.`,
      `${quote(text)} có thể là đồng hoặc nghìn đồng. Hãy dùng priceUnit=thousand hoặc priceUnit=dong.`,
    ),
  looksLikeDong: (text: string) =>
    say(
      `${quote(text)} thousand dong is beyond any share's price. Is the file in dong?`,
      `${quote(text)} nghìn đồng vượt mọi mức giá cổ phiếu. Có phải tệp tính bằng đồng?`,
    ),
  finerThanDong: (text: string) =>
    say(
      `${quote(text)} thousand is not a whole number of dong.`,
      `${quote(text)} nghìn không phải số đồng nguyên.`,
    ),
  unitConflict: (asked: string) =>
    say(
      `the file states another unit than priceUnit=${asked}.`,
      `tệp ghi đơn vị khác với priceUnit=${asked}.`,
    ),
  noCeiling: say(
    'only a bond has no ceiling (999999999).',
    'chỉ trái phiếu mới không có giá trần (999999999).',
  ),
};

export const ACCOUNT = {
  notAnAccount: (text: string) =>
    say(
      `${quote(text)} is not an account number: 3 digits, C, F or P, then 6 letters or digits.`,
      `${quote(text)} không phải số tài khoản: 3 chữ số, C, F hoặc P, rồi 6 chữ hoặc số.`,
    ),
  badTaxCode: (text: string) =>
    say(
      `${quote(text)} is neither a 12-digit personal id nor a tax code with a right check digit. If a spreadsheet dropped its leading zeros, format the column as text and enter them again.`,
      `${quote(text)} không phải số định danh 12 chữ số hay mã số thuế hợp lệ. Nếu bảng tính làm mất số 0 ở đầu, hãy định dạng cột là văn bản và nhập lại.`,
    ),
  feeUnclear: (text: string) =>
    say(
      `the fee ${quote(text)} has no clear unit. Write it as text such as 0.15%, or as 1500 in a column named feePpm.`,
      `phí ${quote(text)} không rõ đơn vị. Hãy ghi dạng văn bản như 0,15%, hoặc 1500 trong cột feePpm.`,
    ),
  detailDiffers: (field: string, row: number) =>
    say(
      `row ${row} gives this account another ${field}. Give it once, or the same on each row.`,
      `dòng ${row} ghi ${field} khác cho tài khoản này. Hãy ghi một lần, hoặc như nhau ở mọi dòng.`,
    ),
  positionTwice: (symbol: string, row: number) =>
    say(
      `this account's ${symbol} is also on row ${row}. Give one row with the total.`,
      `${symbol} của tài khoản này đã có ở dòng ${row}. Hãy ghi một dòng với tổng số.`,
    ),
};
