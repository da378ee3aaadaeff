import type { Sql } from '#platform';

export interface ChannelStatus {
  channel: string;
  sent: number;
  applied: number;
  /** Messages sent and not yet applied, and the age of the oldest. */
  backlog: number;
  lagMs: number;
  /** Why the next frame cannot be applied. The channel waits at it. */
  fault: string | null;
}

export function channelStatuses(sql: Sql): Promise<ChannelStatus[]> {
  return sql.query<ChannelStatus>(
    `SELECT channel, sent, applied, fault, behind.* FROM link_senders s JOIN link_receivers USING (channel),
     LATERAL (SELECT coalesce(sum(messages), 0) AS backlog,
                coalesce(extract(epoch FROM clock_timestamp() - min(created_at)) * 1000, 0)::bigint AS "lagMs"
              FROM link_outbox o WHERE o.channel = s.channel AND seq > applied) behind
     ORDER BY channel`,
  );
}
