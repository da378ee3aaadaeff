import { CASH, type CorporateAction, type Payout, type Profile, type Stage } from '#broker';
import { demand } from '../breach.js';
import { CLIENTS } from '../cast.js';
import { Totals } from '../totals.js';
import type { Sweep } from './diary.js';

/** What an issuer has yet to hand over to one account. */
interface Debt {
  account: string;
  action: number;
  appliedAt: number | null;
  /** The stage that clears it. */
  stage: Stage;
  asset: string;
  amount: number;
  /** For rights: how many more can be taken up. */
  offered: number;
}

interface Owner {
  owned: Totals;
  transfer(account: string, asset: string, amount: number): void;
}

// The rules are worked out here again, so that a fault in the broker's own sums shows.

function times(quantity: number, ratio: string): number {
  const [old = 1n, fresh = 1n] = ratio.split(':').map(BigInt);
  return Number((BigInt(quantity) * fresh) / old);
}

function fivePercent({ holder }: Profile, amount: number): number {
  return holder === 'INDIVIDUAL' ? Number((BigInt(amount) + 10n) / 20n) : 0;
}

function netPayout({ account, holder }: Profile, held: number, payout: Payout): number {
  const ratio = BigInt(Math.round(payout.ratio * 10_000));
  const gain = BigInt(Math.max(0, payout.price - payout.strike));
  const gross = (BigInt(held) * gain * 10_000n) / ratio;
  const isExempt = holder === 'INSTITUTION' && account[3] !== 'F';
  const tax = isExempt ? 0n : (BigInt(held) * BigInt(payout.price) * 20n + ratio) / (2n * ratio);
  return Math.max(0, Number(gross - tax));
}

function dues(
  client: Profile,
  { cash, shares, rights }: CorporateAction,
  held: number,
): Partial<Record<Stage, number>> {
  return {
    ...(cash && { CASH: held * cash.perShare - fivePercent(client, held * cash.perShare) }),
    ...(shares && { SHARES: times(held, shares.ratio) }),
    ...(rights && { RIGHTS: times(held, rights.ratio) }),
  };
}

/** The second set of books' side of corporate actions. */
export class Issuers {
  private debts: Debt[] = [];
  private readonly untaxed = new Totals();
  /** What each account held for each application of an action. */
  private readonly entitled = new Totals();

  constructor(private readonly books: Owner) {}

  owedTo(account: string, asset: string): number {
    const own = this.debts.filter((it) => it.account === account && it.asset === asset);
    return own.reduce((sum, { amount }) => sum + amount, 0);
  }

  follow({ action, stages }: Sweep): void {
    if (stages.includes('GRANT')) return CLIENTS.forEach((client) => this.grant(client, action));
    const cleared = this.debts.filter(
      (it) =>
        it.action === action.id && (it.appliedAt !== action.appliedAt || stages.includes(it.stage)),
    );
    this.debts = this.debts.filter((it) => !cleared.includes(it));
    for (const { account, asset, amount, appliedAt, stage } of cleared) {
      if (appliedAt !== action.appliedAt) this.books.transfer(account, asset, -amount);
      else if (stage === 'SHARES') this.untaxed.add(account, asset, amount);
    }
  }

  subscribe(account: string, { id, appliedAt, rights }: CorporateAction, quantity: number): void {
    const debt = this.debts.find(
      (it) =>
        it.account === account &&
        it.action === id &&
        it.appliedAt === appliedAt &&
        it.stage === 'RIGHTS',
    );
    demand(
      debt !== undefined && quantity <= debt.offered,
      `${account} subscribed beyond its rights`,
    );
    if (!debt || !rights) return;
    debt.offered -= quantity;
    debt.amount += quantity;
    this.books.transfer(account, debt.asset, quantity);
    this.books.transfer(account, CASH, -quantity * rights.price);
  }

  noteSale(account: string, symbol: string, quantity: number, price: number): void {
    const taxed = Math.min(quantity, this.untaxed.of(account, symbol));
    const client = CLIENTS.find((it) => it.account === account);
    if (taxed === 0 || !client) return;
    this.untaxed.add(account, symbol, -taxed);
    this.books.transfer(account, CASH, -fivePercent(client, taxed * Math.min(price, 10_000)));
  }

  /** After a transfer out, which leaves this many settled shares. */
  noteLeft(account: string, symbol: string, left: number): void {
    this.untaxed.add(account, symbol, Math.min(0, left - this.untaxed.of(account, symbol)));
  }

  /** Dividend shares that an annulled sale has given back. */
  noteReturn(account: string, symbol: string, quantity: number): void {
    this.untaxed.add(account, symbol, quantity);
  }

  /** A corrected trade has given the account `shares` more as of the action's eve. */
  recount(account: string, action: CorporateAction, shares: number): void {
    const { id, appliedAt } = action;
    const client = CLIENTS.find((it) => it.account === account);
    if (!client) return;
    const before = dues(client, action, this.entitled.of(account, `${id} ${appliedAt}`));
    this.entitled.add(account, `${id} ${appliedAt}`, shares);
    const after = dues(client, action, this.entitled.of(account, `${id} ${appliedAt}`));
    for (const debt of this.debts) {
      if (debt.account !== account || debt.action !== id || debt.appliedAt !== appliedAt) continue;
      const more = (after[debt.stage] ?? 0) - (before[debt.stage] ?? 0);
      debt[debt.stage === 'RIGHTS' ? 'offered' : 'amount'] += more;
      if (debt.stage !== 'RIGHTS') this.books.transfer(account, debt.asset, more);
    }
  }

  private grant(client: Profile, action: CorporateAction): void {
    const { account } = client;
    const { id, appliedAt, symbol, split, rename, payout } = action;
    const held = this.books.owned.of(account, symbol) - this.owedTo(account, symbol);
    this.entitled.add(account, `${id} ${appliedAt}`, held);
    const owe = (stage: Stage, asset: string, amount: number, offered = 0) => {
      this.debts.push({ account, action: id, appliedAt, stage, asset, amount, offered });
      this.books.transfer(account, asset, amount);
    };
    const due = dues(client, action, held);
    if (due.CASH !== undefined) owe('CASH', CASH, due.CASH);
    if (due.SHARES !== undefined) owe('SHARES', symbol, due.SHARES);
    if (due.RIGHTS !== undefined) owe('RIGHTS', symbol, 0, due.RIGHTS);
    if (payout) owe('CASH', CASH, netPayout(client, held, payout));
    if (split ?? rename ?? payout) {
      this.convert(account, symbol, rename ?? symbol, payout ? '1:0' : (split ?? '1:1'), held);
    }
  }

  private convert(account: string, from: string, to: string, ratio: string, held: number): void {
    const move = (amount: number) => {
      this.books.transfer(account, from, -amount);
      this.books.transfer(account, to, times(amount, ratio));
      return times(amount, ratio);
    };
    move(held);
    for (const debt of this.debts.filter((it) => it.account === account && it.asset === from)) {
      Object.assign(debt, { asset: to, amount: move(debt.amount) });
    }
    const untaxed = this.untaxed.of(account, from);
    this.untaxed.add(account, from, -untaxed);
    this.untaxed.add(account, to, times(untaxed, ratio));
  }
}
