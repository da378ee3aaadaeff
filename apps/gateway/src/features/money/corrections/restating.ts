import { Injectable } from '@nestjs/common';
import {
  cancelForBroker,
  release,
  restateHolder,
  withoutStages,
  type CorporateAction,
  type Desk,
  type Order,
} from '#broker';
import { Database } from '#platform';
import { Problem } from '../../../calls/problem.js';
import type { BoundaryStep } from '../../../day/step.js';
import { Batcher } from '../../../writer/batcher.js';
import { failuresAmong } from '../../../writer/failures.js';
import { Flusher } from '../../../writer/flusher.js';
import { MarketState } from '../../../writer/market-state.js';
import { inSlices, SLICE_ROWS } from '../../../writer/slices.js';
import { Sweeper, type Purpose } from '../../../writer/sweeper.js';
import { ACTIONS, openActions } from '../../reference/corporate-actions/tables.js';
import { readHistories, readNames, storeRestatements } from './histories.js';

/** Each one's history is read while all of them are locked. */
const HOLDERS_AT_ONCE = 100;
const OFFERED = 'its orders still offer shares that have to be taken back';

function endSell(desk: Desk, order: Order): void {
  if (order.awaitingRelease) release(desk, [order]);
  else cancelForBroker(desk, order, 'CORPORATE_ACTION');
}

/**
 * Brings every holder's books in line with the corporate actions that have been corrected. The
 * action keeps its stage until all of them are, so the next boundary takes up what a crash left.
 */
@Injectable()
export class Restating implements BoundaryStep {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly batcher: Batcher,
    private readonly sweeper: Sweeper,
    private readonly flusher: Flusher,
  ) {}

  async follow(at: number): Promise<void> {
    const actions = openActions(await this.market.read());
    for (const action of actions.filter(({ pending }) => pending.includes('RESTATE'))) {
      const purpose = { work: `Correcting corporate action ${action.id}`, at };
      if (await this.restateAll(action, purpose)) await this.finish(action, purpose);
    }
  }

  /** False if some holder has to wait. Someone who holds nothing now may have done so then. */
  private async restateAll(action: CorporateAction, purpose: Purpose): Promise<boolean> {
    const symbols = (await readNames(this.database))(action.symbol);
    const read = (last: { account: string } | undefined) =>
      this.database.query<{ account: string }>(
        `SELECT DISTINCT account FROM positions WHERE symbol = ANY($1) AND account > $2
         ORDER BY account LIMIT ${SLICE_ROWS}`,
        [symbols, last?.account ?? ''],
      );
    let isDone = true;
    await inSlices(read, 1, async (rows) => {
      const accounts = rows.map(({ account }) => account);
      const left = await this.restateSome(action, accounts);
      const offering = accounts.filter((account) => left.get(account) === OFFERED);
      if (offering.length > 0) {
        await this.endSells(purpose, offering, symbols);
        for (const account of offering) left.delete(account);
        for (const [account, cause] of await this.restateSome(action, offering))
          left.set(account, cause);
      }
      await this.sweeper.raise(purpose, [...left]);
      isDone &&= left.size === 0;
    });
    return isDone;
  }

  /** Gives the accounts that are left, each with the cause. */
  private async restateSome(action: CorporateAction, accounts: string[]) {
    const left = new Map<string, string>();
    const attempt = async (some: string[]) => {
      for (const account of await this.restate(action, some)) left.set(account, OFFERED);
    };
    for (let from = 0; from < accounts.length; from += HOLDERS_AT_ONCE) {
      const failures = await failuresAmong(accounts.slice(from, from + HOLDERS_AT_ONCE), attempt);
      for (const [account, cause] of failures) left.set(account, cause);
    }
    return left;
  }

  /** Gives the accounts whose orders stand in the way. */
  private restate({ symbol, correction }: CorporateAction, accounts: string[]): Promise<string[]> {
    const keys = accounts.map((account) => ({ account, symbol }));
    return this.batcher.submit({
      aside: true,
      needs: (needs) => accounts.forEach((account) => needs.portfolio(account)),
      look: (sql) => readHistories(sql, keys),
      decide({ desk, transaction }, stored) {
        const historyOf = stored.on(desk);
        const clients = keys.filter(({ account }) => !desk.account(account).street);
        const done = clients.map((key) =>
          restateHolder(desk, historyOf(key), correction?.reason ?? null),
        );
        storeRestatements(
          transaction,
          done.filter((it) => it !== null),
        );
        return clients.filter((_, at) => done[at] === null).map(({ account }) => account);
      },
    });
  }

  private async endSells(purpose: Purpose, accounts: string[], symbols: string[]): Promise<void> {
    const where = `side = 'SELL' AND account = ANY($3) AND symbol = ANY($4)`;
    await this.sweeper.orders(
      purpose,
      { among: 'LIVE', where, values: [accounts, symbols] },
      endSell,
    );
    // If the exchange is silent, these accounts wait for the next boundary.
    await this.flusher.flush().catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
    });
  }

  private finish(restated: CorporateAction, { work, at }: Purpose): Promise<void> {
    return this.database.transaction(async (transaction) => {
      const state = await this.market.lock(transaction, 'ALONE');
      const action = openActions(state).find(({ id }) => id === restated.id);
      if (state.boundary !== at || !action) return;
      ACTIONS.update(transaction, [withoutStages(action, ['RESTATE'])], ['pending']);
      transaction.send('DELETE FROM incidents WHERE work = $1', [work]);
      this.market.invalidate(transaction);
    });
  }
}
