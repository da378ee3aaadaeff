// Where a map keeps an order or a position. A key made of two parts is slow to build and to hash,
// so one part is the key unless another record has taken it. Nothing may be deleted from the map.

export type Slot = string | number;

/** Only the two sides of a put-through share an id. */
export function orderSlot(
  map: ReadonlyMap<Slot, { account: string }>,
  account: string,
  id: number,
): Slot {
  const first = map.get(id);
  return !first || first.account === account ? id : `${account} ${id}`;
}

export function positionSlot(
  map: ReadonlyMap<Slot, { symbol: string }>,
  account: string,
  symbol: string,
): Slot {
  const first = map.get(account);
  return !first || first.symbol === symbol ? account : `${account} ${symbol}`;
}
