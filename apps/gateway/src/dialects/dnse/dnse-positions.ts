import { Injectable } from '@nestjs/common';
import { Accounts } from '../../features/money/accounts/accounts.service.js';
import { MarketData } from '../../features/feeds/market/market-data.js';
import { OrderSearch } from '../../features/trading/orders/order-search.js';
import { MarketState } from '../../writer/market-state.js';
import { closedHolding, dnsePosition, positionId } from './position.views.js';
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
    private readonly search: OrderSearch,
    private readonly marketData: MarketData,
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
    const boards = await this.marketData.boards(wanted, ['ROUND']);
    const lastPrices = new Map(boards.map(({ symbol, board }) => [symbol, board.last?.price]));
    const recent = await this.search.standingFills(number, wanted, RECENT_TRADES);
    return wanted.map((symbol) => {
      const fills = recent.filter((it) => it.symbol === symbol);
      const holding = holdings.find((it) => it.symbol === symbol) ?? closedHolding(symbol, fills);
      return dnsePosition(account, holding, { fills, lastPrice: lastPrices.get(symbol) }, state);
    });
  }

  /** Among what these accounts hold or have held. */
  async find(numbers: readonly string[], id: number, market: MarketType | undefined) {
    const [found, other] = (await this.accounts.symbolsOf(numbers)).filter(
      ({ account, symbol }) => positionId(account, symbol) === id,
    );
    if (other) throw PROBLEMS.sharedId();
    const [position] = found ? await this.of(found.account, market, [found.symbol]) : [];
    if (!position) throw PROBLEMS.position(id);
    return position;
  }
}
