import type { Text, Wording } from './language.js';
import type { Remainder, Uncorrectable } from './refusals.js';

const UNCORRECTABLE: Record<Uncorrectable, Text> = {
  SETTLED: {
    en: 'The trade has settled. Put it right with transfers.',
    vi: 'Giao dịch đã thanh toán. Hãy điều chỉnh bằng bút toán nộp, rút.',
  },
  CORRECTED: {
    en: 'It has been annulled, moved or reversed already.',
    vi: 'Giao dịch này đã được hủy, chuyển hoặc đảo bút toán.',
  },
  FUTURE: {
    en: "A future's trade cannot be annulled or moved. Close it with an opposite trade.",
    vi: 'Không thể hủy hoặc chuyển giao dịch phái sinh. Hãy đóng bằng giao dịch ngược chiều.',
  },
  CORPORATE_ACTION: {
    en: 'Since it was booked the symbol has been split, renamed or has expired, or what it entitled has been paid or subscribed. Put it right with transfers.',
    vi: 'Sau khi ghi sổ, mã đã chia tách, đổi tên hoặc đáo hạn, hoặc quyền phát sinh đã được chi trả hay đăng ký mua. Hãy điều chỉnh bằng bút toán nộp, rút.',
  },
  SAME_ACCOUNT: {
    en: 'The trade is in that account already.',
    vi: 'Giao dịch đã thuộc tài khoản đó.',
  },
  FOREIGN_ROOM: {
    en: "A domestic account's buy took no foreign room, so it cannot go to a foreign account.",
    vi: 'Lệnh mua của tài khoản trong nước không dùng room ngoại nên không thể chuyển sang tài khoản nước ngoài.',
  },
  NOT_A_TRANSFER: {
    en: 'Only a deposit or a withdrawal can be reversed.',
    vi: 'Chỉ đảo được bút toán nộp hoặc rút.',
  },
};

const REMAINDERS: Record<Remainder, Text> = {
  CASH: { en: 'cash, settled or awaited', vi: 'tiền hoặc tiền chờ về' },
  SECURITIES: { en: 'securities, settled or awaited', vi: 'chứng khoán hoặc chứng khoán chờ về' },
  ENTITLEMENTS: { en: 'something to come from an issuer', vi: 'quyền chưa được thực hiện' },
  DEBTS: { en: 'a loan or an advance to repay', vi: 'khoản vay hoặc ứng trước chưa trả' },
  ORDERS: { en: 'open orders', vi: 'lệnh đang chờ' },
  FUTURES: { en: 'futures, collateral or a debt', vi: 'vị thế phái sinh, tiền ký quỹ hoặc nợ' },
  COLLATERAL_FEE: {
    en: 'a collateral fee to pay when the month has ended',
    vi: 'phí quản lý tài sản ký quỹ phải trả khi hết tháng',
  },
};

export const BOOKS_WORDING: Pick<
  Wording,
  'ACCOUNT_CLOSED' | 'NOT_CORRECTABLE' | 'ACCOUNT_NOT_EMPTY'
> = {
  ACCOUNT_CLOSED: () => ({ en: 'The account is closed.', vi: 'Tài khoản đã đóng.' }),
  NOT_CORRECTABLE: ({ rule }) => UNCORRECTABLE[rule],
  ACCOUNT_NOT_EMPTY: ({ rule }) => ({
    en: `The account still has ${REMAINDERS[rule].en}.`,
    vi: `Tài khoản vẫn còn ${REMAINDERS[rule].vi}.`,
  }),
};
