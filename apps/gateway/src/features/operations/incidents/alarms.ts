import type { Sql } from '#platform';
import type { Incident } from '../../../store/incidents.js';

const NAMED_INCIDENTS = 5;

function alarmOf(alarm: Incident['alarm']) {
  return async ({ sql }: { sql: Sql }) => {
    const rows = await sql.query<{ subject: string | null; detail: string; total: number }>(
      `SELECT coalesce(account, symbol) AS subject, detail, count(*) OVER () AS total
       FROM incidents WHERE alarm = $1 ORDER BY id LIMIT ${NAMED_INCIDENTS}`,
      [alarm],
    );
    const named = rows.map(({ subject, detail }) => (subject ? `${subject}: ${detail}` : detail));
    const more = (rows[0]?.total ?? 0) - rows.length;
    if (more > 0) named.push(`and ${more} more`);
    return named.join('; ') || null;
  };
}

export const INCIDENT_ALARM_ROWS = {
  BOUNDARY_FAULT: alarmOf('BOUNDARY_FAULT'),
  REPORT_FAULT: alarmOf('REPORT_FAULT'),
  CHANGE_DROPPED: alarmOf('CHANGE_DROPPED'),
  DATABASE_WENT_BACK: alarmOf('DATABASE_WENT_BACK'),
};
