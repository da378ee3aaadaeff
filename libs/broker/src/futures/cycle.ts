import { dayOf, type ClearingStep } from '#market';
import type { Desk } from '../desk/desk.js';
import { cancelForBroker } from '../orders/cancelling.js';
import type { Account } from '../records/account.js';
import type { Order } from '../records/order.js';
import { announceFutures, changeFutures } from './account.js';
import { postCollateral } from './collateral.js';
import { reachOn } from './exposures.js';
import { marginHeldBy, shortfallOf } from './margin.js';
import { closeExpired, markToMarket, type SettlementPrices } from './marking.js';
import { positionIn, type FuturesAccount } from './records.js';
import { accrued } from './tariff.js';

type Step = (desk: Desk, account: Account, futures: FuturesAccount) => void;

const LOCK_DAYS = 2;

const liftLocks: Step = (desk, account, { locks }) => {
  const { calendar } = desk.rulebook;
  const kept = locks.filter(({ day }) => calendar.shift(day, LOCK_DAYS) > dayOf(desk.now));
  if (kept.length === locks.length) return;
  changeFutures(desk, account.account).locks = kept;
  announceFutures(desk, account, { cause: 'UNLOCKED' });
};

const chargeCollateralFee: Step = (desk, account, futures) => {
  const { due, ...accrual } = accrued(futures, dayOf(desk.now));
  if (due === 0) return;
  futures.accrual = { ...accrual, due: 0 };
  const entry = { account: account.account, reason: 'COLLATERAL_FEE', tradeId: null } as const;
  postCollateral(desk, entry, 'FEES', -due);
  announceFutures(desk, account, { cause: 'COLLATERAL_FEE', amount: due });
};

const blockIfStillShort: Step = (desk, account, futures) => {
  if (!futures.call || futures.blocked) return;
  const amount = shortfallOf(futures, desk.rulebook);
  if (amount > 0) changeFutures(desk, account.account).blocked = true;
  else changeFutures(desk, account.account).call = null;
  announceFutures(desk, account, amount > 0 ? { cause: 'BLOCKED', amount } : { cause: 'COVERED' });
};

const unblockIfCovered: Step = (desk, account, futures) => {
  if (!futures.blocked || shortfallOf(futures, desk.rulebook) > 0) return;
  Object.assign(changeFutures(desk, account.account), { blocked: false, call: null });
  announceFutures(desk, account, { cause: 'UNBLOCKED' });
};

const notifyIfShort: Step = (desk, account, futures) => {
  const call = { day: dayOf(desk.now), amount: shortfallOf(futures, desk.rulebook) };
  if (call.amount === 0 || futures.call?.day === call.day) return;
  const lock = { day: call.day, amount: marginHeldBy(futures, desk.rulebook) };
  Object.assign(changeFutures(desk, account.account), { call, locks: [...futures.locks, lock] });
  announceFutures(desk, account, { cause: 'NOTICE', amount: call.amount });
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
  const futures = account.futures;
  if (!futures) return;
  closeExpired(desk, account);
  if (step === 'MARK') markToMarket(desk, account, prices);
  if (account.street) return;
  for (const act of CLIENT_STEPS[step]) act(desk, account, futures);
}

/** A blocked account may only close. Its earlier orders are kept for as long as they do just that. */
export function cancelIfOpening(desk: Desk, order: Order): void {
  const futures = desk.account(order.account).futures;
  if (!futures?.blocked) return;
  const position = positionIn(futures, order.symbol);
  const orders = position.orders.filter(({ orderId }) => orderId <= order.id);
  const isOpen = orders.some(({ orderId }) => orderId === order.id);
  if (isOpen && reachOn({ ...position, orders }, order.side) > 0)
    cancelForBroker(desk, order, 'ACCOUNT_BLOCKED');
}
