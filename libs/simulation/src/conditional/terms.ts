import type { ConditionalRequest } from '#broker';
import { addDays, roundDownToTick, segmentOf, SIDES, tickDown, tickUp, toQuoted } from '#market';
import { CLIENTS } from '../cast.js';
import { anyListing, todayOf, type Scene } from '../scene.js';

/** Its stop lies among the prices that orders name, so that matches touch it. */
export function anyConditional(scene: Scene): ConditionalRequest {
  const { dice } = scene;
  const listing = anyListing(scene);
  const segment = segmentOf(listing);
  const side = dice.pick(SIDES);
  const [worse, better] = side === 'SELL' ? [tickDown, tickUp] : [tickUp, tickDown];
  const away = (move: typeof tickUp, ticks: number) => {
    let price = roundDownToTick(segment.ticks, listing.reference ?? 1);
    for (let left = ticks; left > 0; left -= 1) price = move(segment.ticks, price);
    return toQuoted(segment, Math.max(1, price));
  };
  const { account } = dice.pick(CLIENTS);
  const quantity = dice.between(1, 12) * segment.roundLot;
  const common = { account, symbol: listing.symbol, side, quantity };
  const until = addDays(todayOf(scene), dice.pick([0, 1, 10]));
  const stopPrice = away(worse, dice.between(1, 2));
  const [near, far] = [away(better, dice.between(2, 4)), away(worse, 3)];
  const stop = { kind: 'STOP', stopPrice, when: side === 'SELL' ? '<=' : '>=', until } as const;
  const oco = { kind: 'OCO', price: near, stopPrice, stopOrderPrice: far } as const;
  const terms = dice.pick<Omit<ConditionalRequest, keyof typeof common>>([
    { ...stop, type: 'LO', price: far },
    { ...stop, type: 'MTL' },
    { kind: 'TRAILING_STOP', trailPpm: dice.pick([1000, 5000, 20_000]), until },
    { kind: 'MULTI_DAY', price: near, until },
    oco,
    oco,
  ]);
  return { ...common, ...terms };
}
