import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Each order takes the place of its first command. A change that has lapsed has nothing to send. */
const TICKETS = `
  WITH commands AS (
    SELECT (command ->> 'id')::bigint AS id, command ->> 'account' AS account,
      command ->> 'do' IN ('PLACE', 'START_DEAL', 'ADVERTISE') AS is_entry,
      row_number() OVER (ORDER BY paused_commands.id, place) AS place
    FROM paused_commands, json_array_elements(batch -> 'commands') WITH ORDINALITY it (command, place))
  UPDATE orders SET ticket = place, sent = NOT is_entry
  FROM (SELECT id, account, min(place) AS place, bool_or(is_entry) AS is_entry
        FROM commands GROUP BY 1, 2) kept
  WHERE orders.id = kept.id AND orders.account = kept.account
    AND CASE WHEN is_entry THEN status = 'PENDING_NEW' ELSE pending IS NOT NULL END;

  DELETE FROM waiting_keys;
  INSERT INTO waiting_keys SELECT ticket, id, account, symbol FROM live_orders WHERE ticket IS NOT NULL;
  DROP TABLE paused_commands;
`;

/** The first release kept a paused link's commands in a table. Their orders join the broker's queue. */
export class PausedTickets1797724801620 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TICKETS);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'CREATE TABLE paused_commands (id bigserial, shard integer, messages integer, batch json)',
    );
  }
}
