import { auctionName, isExpired, isHalted, sessionAt, type Listing } from '#market';
import type { Text } from '../refusals/language.js';
import type { Revision } from './revision.js';

const TERMS = ['venue', 'kind', 'reference', 'ceiling', 'floor', 'firstDay'] as const;

function termsAreFixed(symbol: string, cause: Text): Text {
  return {
    en: `${symbol} ${cause.en}, so its venue, kind, reference and limits cannot change today. Give a later effective date.`,
    vi: `${symbol} ${cause.vi} nên không thể đổi sàn, loại, giá tham chiếu, trần sàn trong hôm nay. Hãy chọn ngày hiệu lực sau.`,
  };
}

/** An auction's orders were let in by the rules of one status, and would cross under the other's. */
function changesAuction({ tradingDay, catalogue }: Revision, before: Listing, after: Listing) {
  const inAuction = (listing: Listing) =>
    !isHalted(listing) &&
    auctionName(listing, sessionAt(listing, tradingDay, catalogue.now)) !== null;
  return before.status !== after.status && inAuction(before) && inAuction(after);
}

/** Why the day's trading keeps a symbol from being listed like this from now on, if it does. */
export function obstacleTo(revision: Revision, after: Listing): Text | null {
  const { symbol } = after;
  const { busy, traded } = revision.facts;
  const before = revision.catalogue.rulebook.listings.get(symbol);
  if (!before) return null;
  if (TERMS.some((term) => before[term] !== after[term])) {
    if (busy.has(symbol)) {
      return termsAreFixed(symbol, { en: 'has live orders', vi: 'đang có lệnh trên sàn' });
    }
    // The close, and so PLO trades and the next reference, must lie inside the day's limits.
    if (traded.has(symbol)) return termsAreFixed(symbol, { en: 'has traded', vi: 'đã khớp lệnh' });
  }
  if (busy.has(symbol) && isExpired(after, revision.tradingDay)) {
    return {
      en: `${symbol} has live orders, and with that expiry its last trading day would be past. Halt it, and give a later effective date.`,
      vi: `${symbol} đang có lệnh trên sàn, mà với ngày đáo hạn đó thì ngày giao dịch cuối cùng đã qua. Hãy tạm ngừng mã và chọn ngày hiệu lực sau.`,
    };
  }
  if (!busy.has(symbol) || !changesAuction(revision, before, after)) return null;
  return {
    en: `${symbol} has orders in an auction, so it cannot become ${after.status} until that ends. It can be halted.`,
    vi: `${symbol} đang có lệnh trong phiên định kỳ nên chưa thể chuyển sang ${after.status}. Vẫn có thể tạm ngừng giao dịch.`,
  };
}
