import { addDays, DAY_MS, MAX_VALUE, midnightOf, type Day, type Kind, type Listing } from '#market';
import type { Account } from '../records/account.js';
import { chargeOn } from '../records/fees.js';
import type { Settings } from '../reference/settings.js';
import type { Accrual, FuturesAccount } from './records.js';

interface Tariff {
  exchangeFee: number;
  positionLimits: Record<Account['holder'] | 'PROFESSIONAL', number>;
}

const TARIFFS: Partial<Record<Kind, Tariff>> = {
  INDEX_FUTURE: {
    exchangeFee: 2700,
    positionLimits: { INDIVIDUAL: 5000, INSTITUTION: 10_000, PROFESSIONAL: 20_000 },
  },
  BOND_FUTURE: {
    exchangeFee: 4500,
    positionLimits: { INDIVIDUAL: 0, INSTITUTION: 5000, PROFESSIONAL: 10_000 },
  },
};

const CLEARING_FEE = 2550;
const COLLATERAL_FEE = { ppm: 24, least: 100_000, most: 1_600_000 };
/** 0.1% of half the initial margin, whose rate is in parts per million. */
const TAX_DIVISOR = 1000n * 2n * 1_000_000n;

function tariffOf({ kind }: Listing): Tariff {
  const tariff = TARIFFS[kind];
  if (!tariff) throw new Error(`${kind} is not a kind of future`);
  return tariff;
}

export function marginRateOf(listing: Listing, settings: Settings): number {
  return listing.initialMarginPpm ?? settings.initialMarginPpm;
}

export function positionLimitOf(listing: Listing, { holder, futures }: Account): number {
  return tariffOf(listing).positionLimits[futures?.professional ? 'PROFESSIONAL' : holder];
}

export function feePerContract(listing: Listing): number {
  return tariffOf(listing).exchangeFee + CLEARING_FEE;
}

/** An individual's tax on contracts worth this many dong, half up. */
export function futuresTaxOn(value: number, marginPpm: number): number {
  return Number((BigInt(value) * BigInt(marginPpm) + TAX_DIVISOR / 2n) / TAX_DIVISOR);
}

/** Rounded up, so that it covers any way in which a trade is split among fills and orders. */
export function mostTaxOn(value: number, marginPpm: number): number {
  return Number((BigInt(value) * BigInt(marginPpm) + TAX_DIVISOR - 1n) / TAX_DIVISOR);
}

export function paysFuturesTax({ holder }: Account): boolean {
  return holder === 'INDIVIDUAL';
}

/** For a month's summed daily balances. A month without collateral costs nothing. */
export function collateralFeeOn(sum: number): number {
  const { ppm, least, most } = COLLATERAL_FEE;
  return sum === 0 ? 0 : Math.min(Math.max(chargeOn(sum, ppm), least), most);
}

function firstOfNextMonth(day: Day): Day {
  return `${addDays(`${day.slice(0, 7)}-28`, 4).slice(0, 7)}-01`;
}

/** Counts every calendar day before `today`, on all of which the collateral was what it is now. */
export function accrued({ accrual, collateral }: FuturesAccount, today: Day): Accrual {
  let { from, sum, due } = accrual ?? { from: today, sum: 0, due: 0 };
  while (from < today) {
    const monthEnds = firstOfNextMonth(from);
    const until = monthEnds < today ? monthEnds : today;
    const days = (midnightOf(until) - midnightOf(from)) / DAY_MS;
    // The fee is at its most long before the sum stops being exact.
    sum = Math.min(sum + collateral * days, MAX_VALUE);
    from = until;
    if (until !== monthEnds) continue;
    due += collateralFeeOn(sum);
    sum = 0;
  }
  return { from, sum, due };
}
