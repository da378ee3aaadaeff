import { ACCOUNTS, REFERENCE, SYMBOLS } from './market.js';
import type { Rig } from './rig.js';

export const POSITIONS_PER_ACCOUNT = 3;

// Each list has its commonest first.
const FAMILY_NAMES = `Nguyễn Trần Lê Phạm Hoàng Huỳnh Phan Vũ Võ Đặng Bùi Đỗ Hồ Ngô Dương Lý Đinh Đoàn
  Trịnh Trương Lâm Mai Cao Hà Lưu Lương Tạ Thái Châu Tô Phùng Vương Quách Chu Triệu La Kiều Tăng`;
const MIDDLE_NAMES = `Thị Văn Ngọc Minh Thanh Hữu Đức Quốc Xuân Hồng Thu Kim Hoàng Anh Quang Công Đình
  Mạnh Tuấn Bích Phương Mỹ Gia Bảo Hải Duy Trọng Tiến Thùy Diệu Khánh Thành Việt Nhật Tấn Ánh`;
const GIVEN_NAMES = `Anh Hương Dũng Linh Hùng Trang Tuấn Hà Nam Hoa Minh Lan Sơn Thảo Hải Hằng Long Mai
  Huy Nga Thắng Hạnh Cường Yến Trung Ngọc Hiếu Phương Quân Thủy Đạt Nhung Tùng Vân Khoa Oanh Phúc Loan
  Bình Hiền Thành Dung Toàn Huyền Vinh Tâm Kiên Trâm Phong Quỳnh Tài Nhi Lộc Uyên Khang Giang Nghĩa Chi
  Thịnh Diệp Trí Tuyết Nhân Liên Khôi Xuân Tín Thư Luân Vy Hưng Ngân Đông Trinh Triết Quyên Khiêm Cúc`;

/** The same word for the same `n` on every run. `skew` favours the start of the list. */
function pick(words: string, salt: number, skew: number): string {
  const list = words.split(/\s+/);
  const chance = `(hashint4extended(n, ${salt}) & 1048575)::float8 / 1048576`;
  return `('{${list.join()}}'::text[])[1 + floor(${list.length} * (${chance}) ^ ${skew})::int]`;
}

/** Nearly two in five are called Nguyễn, and a third have two middle names. */
const NAME = `concat_ws(' ', ${pick(FAMILY_NAMES, 1, 3.8)}, ${pick(MIDDLE_NAMES, 2, 3)},
  CASE WHEN n % 3 = 0 THEN ${pick(MIDDLE_NAMES, 3, 1)} END, ${pick(GIVEN_NAMES, 4, 1.5)})`;
const NUMBER = `'001C' || lpad(n::text, 6, '0')`;

function openAccounts(total: number): string {
  return `
    DO $$ DECLARE definition text := pg_get_indexdef('account_names_by_tail'::regclass); BEGIN
      -- An index is built far sooner than it is grown.
      DROP INDEX account_names_by_tail;
      SET LOCAL maintenance_work_mem = '512MB';
      SET LOCAL session_replication_role = replica;
      WITH opened AS (
        INSERT INTO accounts (account, name, holder, tax_code, fee_ppm, street, suspended, cash, held,
                              unreleased, incoming, open_orders, day_value, last_event)
        SELECT ${NUMBER}, ${NAME}, 'INDIVIDUAL', lpad(n::text, 12, '0'), 1500, false, false, 1e14, 0,
               0, 0, 0, 0, 0
        FROM generate_series(${ACCOUNTS}, ${total - 1}) n RETURNING account, plain_name)
      INSERT INTO account_names SELECT * FROM opened;
      EXECUTE definition;
    END $$`;
}

/** The symbols are those of `symbolOf`. */
function givePositions(total: number): string {
  return `
    INSERT INTO positions (account, symbol, quantity, held, unreleased, incoming, average_cost, unsettled)
    SELECT ${NUMBER}, 'S' || lpad(((n * 7 + choice * 41) % ${SYMBOLS})::text, 4, '0'), 1e9, 0, 0, 0,
           ${REFERENCE}, '[]'
    FROM (SELECT generate_series(${ACCOUNTS}, ${total - 1}) n) numbers,
         LATERAL (SELECT generate_series(0, ${POSITIONS_PER_ACCOUNT - 1}) choice WHERE n >= 0) choices`;
}

/**
 * Gives the seeded accounts people's names, and adds more until there are `total`. It writes no
 * ledger for them, so the database does not reconcile.
 */
export async function populate(rig: Rig, database: string, total: number): Promise<void> {
  const run = (text: string) => rig.sql(text, database);
  await run(`UPDATE accounts SET name = ${NAME} FROM generate_series(0, ${ACCOUNTS - 1}) n
             WHERE account = ${NUMBER}`);
  await Promise.all([run(openAccounts(total)), run(givePositions(total))]);
  // Otherwise this would be done in the background, during the measurements.
  const tables = ['accounts, account_names', 'positions'];
  await Promise.all(tables.map((names) => run(`VACUUM ANALYZE ${names}`)));
  await run('CHECKPOINT');
}
