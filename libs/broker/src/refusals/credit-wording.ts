import type { Text, Wording } from './language.js';
import type { CreditRule } from './refusals.js';

/** The limit that a buy, a withdrawal or a transfer has met. */
export const CREDIT_RULES: Record<CreditRule, Text> = {
  COLLATERAL: {
    en: 'Loans would exceed what may be lent against the shares.',
    vi: 'Dư nợ sẽ vượt mức được vay trên chứng khoán ký quỹ.',
  },
  CLIENT_LIMIT: {
    en: "Loans would exceed the account's margin limit.",
    vi: 'Dư nợ sẽ vượt hạn mức ký quỹ của tài khoản.',
  },
  CLIENT_SHARE: {
    en: 'Loans would exceed what the broker may lend to one client.',
    vi: 'Dư nợ sẽ vượt mức công ty được cho một khách hàng vay.',
  },
  SECURITY_LIMIT: {
    en: 'The broker has lent all that it may for one security.',
    vi: 'Công ty đã hết hạn mức cho vay đối với một mã chứng khoán.',
  },
  FIRM_LIMIT: { en: 'The broker has lent all that it may.', vi: 'Công ty đã hết hạn mức cho vay.' },
  UNFUNDED_LIMIT: {
    en: "Unpaid purchases would exceed the account's limit.",
    vi: 'Giá trị mua chưa thanh toán sẽ vượt hạn mức của tài khoản.',
  },
  NOT_MARGINABLE: {
    en: 'The broker does not lend for this symbol.',
    vi: 'Mã này không thuộc danh mục cho vay ký quỹ.',
  },
  NO_MARGIN: { en: 'The account has no margin limit.', vi: 'Tài khoản chưa có hạn mức ký quỹ.' },
  SET_ASIDE: {
    en: 'That is set aside for an overdue loan, an unpaid purchase or a shortfall in futures.',
    vi: 'Khoản này được giữ lại để trả nợ quá hạn, tiền mua chưa thanh toán hoặc thiếu hụt ký quỹ phái sinh.',
  },
  UNPAID: {
    en: 'Shares that were not paid for in time are frozen.',
    vi: 'Chứng khoán chậm thanh toán đang bị phong tỏa.',
  },
};

export const BLOCKS = {
  CREDIT_CALL: {
    en: 'The account has a margin call. It cannot buy or withdraw until that is cured.',
    vi: 'Tài khoản đang bị gọi ký quỹ. Không được mua hoặc rút cho đến khi bổ sung đủ.',
  },
  FORCED_SALE: {
    en: 'A forced order in this symbol has to leave first.',
    vi: 'Lệnh giải chấp của mã này phải được gửi trước.',
  },
};

const NOT_EXTENDABLE = {
  NOT_A_LOAN: { en: 'Only a loan can be extended.', vi: 'Chỉ khoản vay ký quỹ mới được gia hạn.' },
  EXTENDED: {
    en: 'The loan has more than three months left already.',
    vi: 'Khoản vay vẫn còn hơn ba tháng.',
  },
  TOO_EARLY: {
    en: 'A client can extend a loan only in the last 30 days of its term.',
    vi: 'Khách hàng chỉ được gia hạn khoản vay trong 30 ngày cuối của kỳ hạn.',
  },
  NEEDS_STAFF: {
    en: "Only staff can extend an overdue loan, or a called account's.",
    vi: 'Chỉ nhân viên được gia hạn khoản vay quá hạn hoặc của tài khoản đang bị gọi ký quỹ.',
  },
};

const NO_FORCED_SALE = {
  NOT_DUE: {
    en: 'The account is not due for a forced sale.',
    vi: 'Tài khoản chưa thuộc diện bán giải chấp.',
  },
  UNDER_WAY: {
    en: 'An earlier forced order is still open.',
    vi: 'Lệnh giải chấp trước đó vẫn đang chờ khớp.',
  },
  NOTHING_FROZEN: {
    en: 'The account has no settled, frozen shares that are still unpaid and not on offer.',
    vi: 'Tài khoản không có chứng khoán đã về, bị phong tỏa do chưa thanh toán và chưa đặt bán.',
  },
  NOTHING_TO_SELL: {
    en: 'The account has no whole lot that can be sold now.',
    vi: 'Tài khoản không có lô chẵn nào bán được lúc này.',
  },
};

export const CREDIT_WORDING = {
  NOT_OWED: ({ rule, required, limit }, say) => {
    const [most, asked] = [say.number(limit), say.number(required)];
    return {
      REPAYMENT: {
        en: `${most} dong can be repaid, not ${asked}. An advance is repaid by its sale.`,
        vi: `Chỉ có thể trả ${most} đồng, không phải ${asked}. Khoản ứng trước được hoàn khi tiền bán về.`,
      },
      WRITE_OFF: {
        en: `${most} dong can be written off, not ${asked}: that is what the account owes beyond all that it has.`,
        vi: `Chỉ có thể xóa ${most} đồng, không phải ${asked}: đó là phần nợ vượt quá toàn bộ tài sản của tài khoản.`,
      },
      WAIVER: {
        en: `${most} dong of interest and fees is unpaid and can be waived, not ${asked}.`,
        vi: `Chỉ còn ${most} đồng lãi và phí chưa trả để miễn, không phải ${asked}.`,
      },
    }[rule ?? 'REPAYMENT'];
  },
  NOT_EXTENDABLE: ({ rule }) => NOT_EXTENDABLE[rule],
  NO_FORCED_SALE: ({ rule }) => NO_FORCED_SALE[rule],
} satisfies Partial<Wording>;
