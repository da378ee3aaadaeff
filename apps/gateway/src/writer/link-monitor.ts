import { Injectable } from '@nestjs/common';
import { channelStatuses, type ChannelStatus } from '#link';
import { Database } from '#platform';

export interface LinkStatus {
  paused: boolean;
  /** Commands that the exchange has not taken yet, those kept back by a pause included. */
  backlog: number;
  /** Reports that the gateway has not applied yet. */
  reportBacklog: number;
  /** The age of the oldest message on its way, in either direction. */
  lagMs: number;
  channels: ChannelStatus[];
}

function backlogOf(channels: ChannelStatus[], direction: string): number {
  const matching = channels.filter(({ channel }) => channel.startsWith(direction));
  return matching.reduce((sum, { backlog }) => sum + backlog, 0);
}

@Injectable()
export class LinkMonitor {
  /** The heartbeat renews this figure several times a second. */
  backlog = 0;

  constructor(private readonly database: Database) {}

  async look(): Promise<LinkStatus> {
    const [channels, [pause]] = await this.database.transaction(
      (snapshot) =>
        Promise.all([
          channelStatuses(snapshot),
          snapshot.query<{ paused: boolean; kept: number }>(
            `SELECT paused, CASE WHEN paused
               THEN (SELECT count(*) FROM waiting_orders WHERE status <> 'WAITING')
               ELSE 0 END AS kept
             FROM gateway_state`,
          ),
        ]),
      'SNAPSHOT',
    );
    this.backlog = backlogOf(channels, 'commands') + (pause?.kept ?? 0);
    return {
      paused: pause?.paused ?? false,
      backlog: this.backlog,
      reportBacklog: backlogOf(channels, 'reports'),
      lagMs: Math.max(...channels.map(({ lagMs }) => lagMs)),
      channels,
    };
  }
}
