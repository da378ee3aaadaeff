import type { Text } from '#broker';
import { Problem } from '../../calls/problem.js';
import { TOKEN_HOURS, type SignatureFault } from './signing.js';

type ProofFault = SignatureFault | 'STALE' | 'REPLAYED' | 'STREAM_MISMATCH' | 'STREAM_STALE';

const SIGNATURE_FAULTS: Record<ProofFault, Text> = {
  HEADER: {
    en: 'X-Signature must give a signature, the algorithm hmac-sha256, and x-api-key as keyId.',
    vi: 'X-Signature phải có signature, algorithm là hmac-sha256 và keyId trùng với x-api-key.',
  },
  NONCE: {
    en: 'X-Signature must give a nonce of 32 hex digits.',
    vi: 'X-Signature phải có nonce gồm 32 chữ số thập lục phân.',
  },
  DATE: {
    en: 'Send Date or X-Aux-Date, like "Mon, 21 Dec 2026 02:15:00 +0000".',
    vi: 'Cần gửi Date hoặc X-Aux-Date, dạng "Mon, 21 Dec 2026 02:15:00 +0000".',
  },
  MISMATCH: {
    en: 'The signature does not match the method, path, date and nonce.',
    vi: 'Chữ ký không khớp với phương thức, đường dẫn, thời gian và nonce.',
  },
  STALE: {
    en: 'The date is more than a minute away from the wall clock.',
    vi: 'Thời gian trong yêu cầu lệch quá một phút so với giờ thực.',
  },
  STREAM_MISMATCH: {
    en: 'The signature does not match the key, timestamp and nonce.',
    vi: 'Chữ ký không khớp với khóa, timestamp và nonce.',
  },
  STREAM_STALE: {
    en: 'The timestamp, in seconds, is more than 5 minutes away from the wall clock.',
    vi: 'Timestamp (tính bằng giây) lệch quá 5 phút so với giờ thực.',
  },
  REPLAYED: { en: 'This nonce has been used.', vi: 'Nonce này đã được dùng.' },
};

const PASSCODE_FAULTS = {
  WRONG: { en: 'The passcode is wrong or has expired.', vi: 'Mã OTP sai hoặc đã hết hạn.' },
  USED: {
    en: 'This passcode has been used. Wait for the next one.',
    vi: 'Mã OTP này đã được dùng. Hãy chờ mã kế tiếp.',
  },
};

/** What only this dialect can get wrong. */
export const PROBLEMS = {
  signature: (fault: keyof typeof SIGNATURE_FAULTS) =>
    Problem.of(400, 'OA-400', SIGNATURE_FAULTS[fault]),
  passcode: (fault: keyof typeof PASSCODE_FAULTS) =>
    Problem.of(400, 'INVALID_OTP', PASSCODE_FAULTS[fault]),
  key: () =>
    Problem.of(401, 'UNAUTHENTICATED', {
      en: 'x-api-key is missing, unknown or revoked.',
      vi: 'x-api-key bị thiếu, không tồn tại hoặc đã bị thu hồi.',
    }),
  token: () =>
    Problem.of(401, 'INVALID_TRADING_TOKEN', {
      en: `Send a trading-token that this key was given in the last ${TOKEN_HOURS} hours.`,
      vi: `Cần gửi trading-token được cấp cho khóa này trong ${TOKEN_HOURS} giờ qua.`,
    }),
  emailOtp: () =>
    Problem.of(400, 'OA-100', {
      en: 'This account uses smart_otp, not email_otp.',
      vi: 'Tài khoản này dùng smart_otp, không dùng email_otp.',
    }),
  locked: (seconds: number) =>
    Problem.of(
      429,
      'RATE_LIMITED',
      {
        en: `Too many wrong passcodes. Try again in ${seconds} s.`,
        vi: `Nhập sai mã OTP quá nhiều lần. Hãy thử lại sau ${seconds} giây.`,
      },
      { retryAfter: seconds },
    ),
  symbol: (symbol: string, market?: string) =>
    Problem.of(422, 'UNKNOWN_SYMBOL', {
      en: `There is no symbol ${symbol}${market ? ` in the ${market} market` : ''}.`,
      vi: `Không có mã ${symbol}${market ? ` trên thị trường ${market}` : ''}.`,
    }),
  version: () =>
    Problem.of(401, 'UNAUTHENTICATED', {
      en: 'The version header must be a date, like 2026-05-07.',
      vi: 'Tiêu đề version phải là một ngày, dạng 2026-05-07.',
    }),
  position: (id: number) =>
    Problem.of(404, 'NOT_FOUND', {
      en: `There is no position ${id}.`,
      vi: `Không có vị thế ${id}.`,
    }),
  sharedId: () =>
    Problem.invalid('id', {
      en: "stands for two of this key's positions; use the account's own routes",
      vi: 'trùng với hai vị thế của khóa này; hãy dùng đường dẫn có số tài khoản',
    }),
  onlyDerivatives: () =>
    Problem.invalid('marketType', {
      en: 'must be DERIVATIVE for this request',
      vi: 'phải là DERIVATIVE với yêu cầu này',
    }),
  nothingToClose: () =>
    Problem.invalid('id', {
      en: 'is a position that is closed, or that open orders will close',
      vi: 'là vị thế đã đóng, hoặc đã có lệnh chờ để đóng',
    }),
  conditionalTerms: (cause: Text) => Problem.of(400, 'CO-ORD-006', cause),
  ocoMarket: () =>
    Problem.of(400, 'CO-ORD-006', {
      en: 'An OCO is only for derivatives.',
      vi: 'Lệnh OCO chỉ dùng cho phái sinh.',
    }),
  conditionalDone: () =>
    Problem.of(400, 'CO-ORD-013', {
      en: 'This conditional order has been activated, or has ended.',
      vi: 'Lệnh điều kiện này đã được kích hoạt hoặc đã kết thúc.',
    }),
  noSecretKey: () =>
    Problem.of(409, 'SECRET_KEY_MISSING', {
      en: 'A DNSE key is stored encrypted. Set LENH_SECRET_KEY, the same on every gateway.',
      vi: 'Khóa DNSE được lưu ở dạng mã hóa. Hãy đặt LENH_SECRET_KEY giống nhau trên mọi cổng lệnh.',
    }),
  unreadable: () =>
    Problem.of(503, 'UNAVAILABLE', {
      en: 'This key was stored under a LENH_SECRET_KEY that this gateway does not have.',
      vi: 'Khóa này được lưu bằng một LENH_SECRET_KEY mà cổng lệnh này không có.',
    }),
};
