import { dayOf } from '#market';
import { isLive, type ActionTerms, type CorporateAction } from './action.js';
import { conflict, type ActionFault } from './checks.js';
import type { When } from './stages.js';

export const ACTION_SKIPS = ['ALREADY_LOADED', 'WITHDRAWN', 'EX_DATE_PASSED'] as const;
export type ActionSkip = (typeof ACTION_SKIPS)[number];

const PARTS = ['cash', 'shares', 'rights', 'split', 'rename', 'delist'] as const;

/** The depository's dates are left out, as ops add them after the first file. */
function essenceOf({ cash, shares, rights, split, rename, delist }: ActionTerms): string {
  const offer = [rights?.ratio, rights?.price, rights?.until];
  const dividend = [cash?.perShare, cash?.payDate, shares?.ratio];
  return JSON.stringify([...dividend, ...offer, split, rename, delist]);
}

function addsNoDate(terms: ActionTerms, action: ActionTerms): boolean {
  return (['shares', 'rights'] as const).every((part) => {
    const day = terms[part]?.tradableOn;
    return !day || day === action[part]?.tradableOn;
  });
}

/**
 * A file is loaded again and again, and must neither pay twice nor undo what ops have done since.
 * `known` are the actions of the row's symbol and ex-date, of any status. Null is for a new row.
 */
export function placeRow(
  terms: ActionTerms,
  known: readonly CorporateAction[],
  { now }: When,
): ActionSkip | ActionFault | null {
  const alike = known.filter(({ note }) => !note || !terms.note || note === terms.note);
  const same = alike.filter((it) => essenceOf(it) === essenceOf(terms) && addsNoDate(terms, it));
  if (same.length > 0) return same.some(isLive) ? 'ALREADY_LOADED' : 'WITHDRAWN';
  if (terms.exDate <= dayOf(now)) return 'EX_DATE_PASSED';
  const rival = alike.find((it) => isLive(it) && PARTS.some((part) => it[part] && terms[part]));
  if (!rival) return null;
  return conflict(
    `Action ${rival.id} has other terms for ${terms.symbol} on ${terms.exDate}. Change that action, or give the two different notes if both are meant.`,
    `Sự kiện ${rival.id} có nội dung khác cho ${terms.symbol} ngày ${terms.exDate}. Hãy sửa sự kiện đó, hoặc ghi chú khác nhau nếu đúng là có hai sự kiện.`,
  );
}
