import { dayOf, type ClearingStep } from '#market';
import { cancelOrder } from '../cancelling.js';
import type { Desk } from '../desk.js';
import type { Account, Order } from '../records.js';
import { postCollateral } from './collateral.js';
import { reachOn, shortfallOf } from './margin.js';
import { closeExpired, markToMarket, type SettlementPrices } from './marking.js';
import { positionIn, type MarginAccount } from './records.js';
import { accrued } from './tariff.js';

type Step = (desk: Desk, account: Account, margin: MarginAccount) => void;

const LOCK_DAYS = 2;

const liftLocks: Step = (desk, account, { locks }) => {
  const { calendar } = desk.rulebook;
  const kept = locks.filter(({ day }) => calendar.shift(day, LOCK_DAYS) > dayOf(desk.now));
  if (kept.length === locks.length) return;
  desk.changeMargin(account.account).locks = kept;
  desk.announceMargin(account, { cause: 'UNLOCKED' });
};

const chargeCollateralFee: Step = (desk, account, margin) => {
  const { due, ...accrual } = accrued(margin, dayOf(desk.now));
  if (due === 0) return;
  margin.accrual = { ...accrual, due: 0 };
  const entry = { account: account.account, reason: 'COLLATERAL_FEE', tradeId: null } as const;
  postCollateral(desk, entry, 'FEES', -due);
  desk.announceMargin(account, { cause: 'COLLATERAL_FEE', amount: due });
};

const blockIfStillShort: Step = (desk, account, margin) => {
  if (!margin.call || margin.blocked) return;
  const amount = shortfallOf(margin, desk.rulebook);
  if (amount > 0) desk.changeMargin(account.account).blocked = true;
  else desk.changeMargin(account.account).call = null;
  desk.announceMargin(account, amount > 0 ? { cause: 'BLOCKED', amount } : { cause: 'COVERED' });
};

const unblockIfCovered: Step = (desk, account, margin) => {
  if (!margin.blocked || shortfallOf(margin, desk.rulebook) > 0) return;
  Object.assign(desk.changeMargin(account.account), { blocked: false, call: null });
  desk.announceMargin(account, { cause: 'UNBLOCKED' });
};

const notifyIfShort: Step = (desk, account, margin) => {
  const call = { day: dayOf(desk.now), amount: shortfallOf(margin, desk.rulebook) };
  if (call.amount === 0 || margin.call?.day === call.day) return;
  Object.assign(desk.changeMargin(account.account), { call, locks: [...margin.locks, call] });
  desk.announceMargin(account, { cause: 'NOTICE', amount: call.amount });
};

/** What concerns our own clients only. */
const CLIENT_STEPS: Record<ClearingStep, readonly Step[]> = {
  MORNING: [liftLocks, chargeCollateralFee],
  BLOCK: [blockIfStillShort],
  UNBLOCK: [unblockIfCovered],
  MARK: [],
  NOTICE: [notifyIfShort],
};

/** One step of the clearing day for one account. Doing it again at that instant changes nothing. */
export function clear(
  desk: Desk,
  account: Account,
  step: ClearingStep,
  prices: SettlementPrices,
): void {
  const margin = account.futures;
  if (!margin) return;
  closeExpired(desk, account);
  if (step === 'MARK') markToMarket(desk, account, prices);
  if (account.street) return;
  for (const act of CLIENT_STEPS[step]) act(desk, account, margin);
}

/** A blocked account may only close. Its earlier orders are kept for as long as they do just that. */
export function cancelIfOpening(desk: Desk, order: Order): void {
  const margin = desk.account(order.account).futures;
  if (!margin?.blocked) return;
  const position = positionIn(margin, order.symbol);
  const orders = position.orders.filter(({ orderId }) => orderId <= order.id);
  const isOpen = orders.some(({ orderId }) => orderId === order.id);
  if (isOpen && reachOn({ ...position, orders }, order.side) > 0) cancelOrder(desk, order);
}
