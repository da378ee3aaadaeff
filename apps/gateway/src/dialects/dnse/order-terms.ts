import type { PlaceBody } from './dnse.schemas.js';
import { PACKAGE_IDS } from './vocabulary.js';

/** What orders of every category have, in lenh's words. */
export function commonTerms(
  body: Pick<PlaceBody, 'symbol' | 'side' | 'quantity' | 'loanPackageId'>,
) {
  const { symbol, quantity } = body;
  const side = body.side === 'NB' ? 'BUY' : 'SELL';
  const borrows = side === 'BUY' && body.loanPackageId === PACKAGE_IDS.MARGIN;
  return { symbol, side, quantity, ...(borrows && { margin: true }) };
}
