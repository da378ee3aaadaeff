import { Injectable } from '@nestjs/common';
import type { Mapping, Reading } from '#files';
import { Database, type Transaction } from '#platform';
import type { Call } from '../../../calls/call.js';
import { Problem } from '../../../calls/problem.js';
import { Context } from '../../../writer/context.js';
import { MarketState } from '../../../writer/market-state.js';
import { FileWork } from '../../reference/files/file-work.js';
import type { Upload } from '../../reference/files/upload.js';
import { ImportRunner, INTERRUPTED } from './import-runner.js';
import { IMPORT_COLUMNS, lockImport, refuse, saveImport, type Import } from './import.js';
import { stage } from './staged-rows.js';

const STARTING_LOCK = 0x696d706f;
const MAX_UNFINISHED = 20;
const MANY_ROWS = 10_000;
const DAY_MS = 24 * 3_600_000;

/** A request that is sent again, as after a lost connection, joins the import that it began. */
async function begunBy(transaction: Transaction, call: Call, { digest }: Upload) {
  const key = [call.caller.id, call.idempotencyKey];
  transaction.send(
    `UPDATE imports SET idempotency_key = NULL WHERE actor = $1 AND idempotency_key = $2
       AND ((refusal ->> 'status')::integer >= 500 OR touched_at < wall_ms() - ${DAY_MS})`,
    key,
  );
  const [job] = await transaction.query<Import>(
    `SELECT ${IMPORT_COLUMNS} FROM imports WHERE actor = $1 AND idempotency_key = $2`,
    key,
  );
  if (job && (job.sha256 !== digest.sha256 || job.action !== call.action))
    throw Problem.keyReused();
  return job;
}

async function makeRoom(transaction: Transaction): Promise<void> {
  transaction.send(
    `DELETE FROM imports WHERE dry_run AND NOT has_work AND touched_at < wall_ms() - ${DAY_MS}`,
  );
  const unfinished = await transaction.query(
    `SELECT FROM imports WHERE has_work AND status IN ('READING', 'CHECKING', 'OPENING')`,
  );
  if (unfinished.length >= MAX_UNFINISHED) throw Problem.unavailable('BUSY');
}

/** The one part of an import that is tied to a gateway: reading its file into the database. */
@Injectable()
export class ImportReader {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly work: FileWork,
    private readonly runner: ImportRunner,
    private readonly context: Context,
  ) {}

  /** Gives the import's id, and whether this call is the one that has to read the file. */
  async begin(call: Call, upload: Upload, mapping: Mapping, dryRun: boolean) {
    const { now } = await this.market.read();
    return this.database.transaction(async (transaction) => {
      transaction.send(`SELECT pg_advisory_xact_lock(${STARTING_LOCK})`);
      const begun = await begunBy(transaction, call, upload);
      if (begun) return { id: begun.id, isNew: false };
      await makeRoom(transaction);
      const { sha256, bytes } = upload.digest;
      const [row] = await transaction.query<{ id: number }>(
        `INSERT INTO imports (actor, action, idempotency_key, sha256, bytes, mapping, created_at, dry_run, reserves)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, NOT $8) RETURNING id`,
        [
          call.caller.id,
          call.action,
          call.idempotencyKey,
          sha256,
          bytes,
          JSON.stringify(mapping),
          now,
          dryRun,
        ],
      );
      if (!row) throw new Error('The import was not stored');
      return { id: row.id, isNew: true };
    });
  }

  /** Never fails: what goes wrong becomes the import's refusal. */
  async read(id: number, upload: Upload, mapping: Mapping, onPage: () => void): Promise<void> {
    this.runner.reading.add(id);
    try {
      await this.work.inTurn(() => this.stageAll(id, upload, mapping, onPage));
    } catch (err) {
      if (!(err instanceof Problem)) this.context.logger.warn({ err }, 'a file could not be read');
      // If this fails too, a runner finds the import abandoned.
      await this.fail(id, err instanceof Problem ? err : INTERRUPTED).catch(() => undefined);
    } finally {
      this.runner.reading.delete(id);
      this.runner.wake();
    }
  }

  private async stageAll(
    id: number,
    { content }: Upload,
    mapping: Mapping,
    onPage: () => void,
  ): Promise<void> {
    let rows = 0;
    const whole: Reading = await this.work.inThread(
      'accounts',
      { content, mapping },
      async (page) => {
        if (this.runner.isStopping) throw INTERRUPTED;
        await stage(this.database, id, rows, page);
        rows += page.count;
        onPage();
      },
    );
    // Plans that were made while the table was small may not suit it any more.
    if (rows >= MANY_ROWS) await this.database.query('ANALYZE import_rows');
    const { skipped, ...reading } = whole;
    const read = await this.database.query(
      `UPDATE imports SET status = 'CHECKING', done = 0, reading = $3, skipped = $4
       WHERE id = $1 AND status = 'READING' AND rows = $2 RETURNING id`,
      [id, rows, JSON.stringify(reading), JSON.stringify(skipped)],
    );
    if (read.length === 0) throw INTERRUPTED;
  }

  private fail(id: number, problem: Problem): Promise<void> {
    return this.database.transaction(async (transaction) => {
      const job = await lockImport(transaction, id);
      if (job?.status !== 'READING') return;
      refuse(job, problem);
      saveImport(transaction, job);
    });
  }
}
