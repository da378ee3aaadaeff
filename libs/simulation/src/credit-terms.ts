import {
  ADJUSTMENT_KINDS,
  isMarginable,
  type AccountAdjustment,
  type Facilities,
  type MarginTerms,
  type Profile,
} from '#broker';
import { isForeign } from '#market';
import type { Dice } from './dice.js';
import type { Scene } from './scene.js';

export function anyFacilities(dice: Dice, { account, holder }: Profile): Facilities {
  const limit = dice.pick([0, 30e6, 5e9, 5e9]);
  const advance = dice.percent(60);
  if (!isForeign(account)) return { advance, marginLimit: limit, unfundedLimit: 0 };
  return { advance, marginLimit: 0, unfundedLimit: holder === 'INSTITUTION' ? limit : 0 };
}

/** A low cap, or a symbol that is left out, calls an account as a fall in prices would. */
export function anyMarginList({ dice, rulebook }: Scene): MarginTerms[] {
  const listings = [...rulebook.listings.values()];
  const fit = listings.filter(
    (it) => isMarginable(it) && it.status !== 'DELISTED' && dice.percent(85),
  );
  return fit.map(({ symbol, reference }) => ({
    symbol,
    loanPpm: dice.pick([500_000, 500_000, 333_333, 0]),
    maxPrice: dice.percent(35)
      ? Math.max(100, Math.round((reference ?? 0) * dice.pick([0.3, 0.7, 1.1])))
      : null,
  }));
}

export function anyAdjustment(dice: Dice): AccountAdjustment {
  const kind = dice.pick(ADJUSTMENT_KINDS);
  const sign = (kind === 'FEE' || kind === 'TAX') && dice.percent(50) ? -1 : 1;
  return { kind, amount: sign * dice.pick([1, 3000, 2e6]), reason: 'By the board' };
}
