import { Injectable } from '@nestjs/common';
import { Database } from '#platform';
import { Accounts } from '../../features/accounts/accounts.service.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { BOARDS } from '../../store/market-tables.js';
import { MarketState } from '../../writer/market-state.js';
import { closedHolding, dnsePosition, positionId, type Fill } from './position.views.js';
import { PROBLEMS } from './problems.js';
import { SUB_ACCOUNTS } from './sub-accounts.js';
import { kindsOf, type MarketType } from './vocabulary.js';

/** How many of an account's latest trades the history of its positions is read from. */
const RECENT_TRADES = 2000;

/** lenh's holdings of shares and contracts, as DNSE's positions. */
@Injectable()
export class DnsePositions {
  constructor(
    private readonly accounts: Accounts,
    private readonly database: Database,
    private readonly market: MarketState,
  ) {}

  /** The open ones or, for `symbols`, those whether they are open or closed. */
  async of(number: string, market: MarketType | undefined, symbols?: string[]) {
    const { account, positions } = await this.accounts.records(number);
    const holdings = SUB_ACCOUNTS.flatMap((it) => it.holdings(account, positions));
    const state = await this.market.read();
    const kinds = kindsOf(market);
    const wanted = (symbols ?? holdings.map(({ symbol }) => symbol)).filter((symbol) =>
      kinds.includes(state.rulebook.listing(symbol).kind),
    );
    const keys = wanted.map((symbol) => ({ symbol, lot: 'ROUND' as const }));
    const boards = await BOARDS.find(this.database, keys);
    const lastPrices = new Map(boards.map(({ symbol, board }) => [symbol, board.last?.price]));
    const recent = await this.recentFills(number, wanted);
    return wanted.map((symbol) => {
      const fills = recent.filter((it) => it.symbol === symbol);
      const holding = holdings.find((it) => it.symbol === symbol) ?? closedHolding(symbol, fills);
      return dnsePosition(account, holding, { fills, lastPrice: lastPrices.get(symbol) }, state);
    });
  }

  /** Among what these accounts hold or have held. */
  async find(numbers: readonly string[], id: number, market: MarketType | undefined) {
    const [found, other] = (await this.candidates(numbers)).filter(
      ({ account, symbol }) => positionId(account, symbol) === id,
    );
    if (other) throw PROBLEMS.sharedId();
    const [position] = found ? await this.of(found.account, market, [found.symbol]) : [];
    if (!position) throw PROBLEMS.position(id);
    return position;
  }

  private async candidates(numbers: readonly string[]) {
    const keys = [...new Set(numbers)].map((account) => ({ account }));
    const shares = await this.database.query<{ account: string; symbol: string }>(
      'SELECT account, symbol FROM positions WHERE account = ANY($1)',
      [numbers],
    );
    const contracts = (await ACCOUNTS.find(this.database, keys)).flatMap(
      ({ account, futures }) => futures?.positions.map(({ symbol }) => ({ account, symbol })) ?? [],
    );
    const all = [...shares, ...contracts];
    return [...new Map(all.map((it) => [`${it.account} ${it.symbol}`, it])).values()];
  }

  private recentFills(account: string, symbols: string[]): Promise<Fill[]> {
    return this.database.query<Fill>(
      `SELECT symbol, side, price, quantity, at
       FROM (SELECT * FROM booked_trades WHERE account = $1 ORDER BY seq DESC LIMIT ${RECENT_TRADES}) recent
       WHERE symbol = ANY($2) AND coalesce(correction, 'MOVED_IN') = 'MOVED_IN' ORDER BY at DESC, seq DESC`,
      [account, symbols],
    );
  }
}
