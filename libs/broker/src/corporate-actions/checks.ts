import {
  Fraction,
  isFuture,
  perShare,
  SHARE_KINDS,
  type Calendar,
  type Instrument,
  type Ratio,
} from '#market';
import type { Text } from '../refusals/language.js';
import { movesPrice, standsAlone, type ActionTerms, type CorporateAction } from './action.js';

/** What is wrong with a field; or what stands in the way of well-formed terms. */
export type ActionFault =
  | { kind: 'MALFORMED'; field: string; detail: Text }
  | { kind: 'REPEAT' | 'LATE' | 'CONFLICT'; detail: Text };

/** No real action comes near this, and it keeps quantities and prices far from inexact. */
const MOST_TIMES = 1000;

export function malformed(field: string, en: string, vi: string): ActionFault {
  return { kind: 'MALFORMED', field, detail: { en, vi } };
}

export function conflict(en: string, vi: string): ActionFault {
  return { kind: 'CONFLICT', detail: { en, vi } };
}

function checkShape(terms: ActionTerms): ActionFault | null {
  const { cash, shares, rights, split, rename, delist } = terms;
  const kinds = [cash ?? shares ?? rights, split, rename, delist].filter(Boolean);
  if (kinds.length === 0) {
    return malformed(
      'cash',
      'or one of shares, rights, split, rename and delist is needed',
      'hoặc một trong shares, rights, split, rename, delist là bắt buộc',
    );
  }
  if (kinds.length === 1) return null;
  const field = split ? 'split' : rename ? 'rename' : 'delist';
  return malformed(
    field,
    'cannot be combined with anything else',
    'không thể đi kèm nội dung khác',
  );
}

function checkRatio(field: string, ratio: Ratio | null | undefined): ActionFault | null {
  if (!ratio) return null;
  const each = perShare(ratio);
  const isSplit = field === 'split';
  if (isSplit && new Set(ratio.split(':')).size === 1)
    return malformed(field, 'changes nothing', 'không làm thay đổi gì');
  const isTiny = isSplit && each.isBelow(Fraction.of(1, MOST_TIMES));
  if (!isTiny && !Fraction.of(MOST_TIMES).isBelow(each)) return null;
  return malformed(field, `is beyond ${MOST_TIMES} to 1`, `vượt quá tỷ lệ ${MOST_TIMES} lần`);
}

function checkDates({ exDate, cash, shares, rights }: ActionTerms): ActionFault | null {
  const dates = Object.entries({
    'cash.payDate': cash?.payDate,
    'shares.tradableOn': shares?.tradableOn,
    'rights.until': rights?.until,
  });
  const [early] = dates.find(([, day]) => day && day < exDate) ?? [];
  if (early)
    return malformed(early, 'is before the ex-date', 'trước ngày giao dịch không hưởng quyền');
  if (!rights?.tradableOn || rights.tradableOn > rights.until) return null;
  return malformed(
    'rights.tradableOn',
    'must be after the last day to subscribe',
    'phải sau hạn đăng ký mua',
  );
}

/** Whether the terms make sense by themselves. */
export function checkTerms(terms: ActionTerms): ActionFault | null {
  return (
    checkShape(terms) ??
    checkRatio('shares.ratio', terms.shares?.ratio) ??
    checkRatio('rights.ratio', terms.rights?.ratio) ??
    checkRatio('split', terms.split) ??
    checkDates(terms)
  );
}

export function checkExDate({ exDate }: ActionTerms, calendar: Calendar): ActionFault | null {
  if (calendar.isTradingDay(exDate)) return null;
  return malformed(
    'exDate',
    `${exDate} is not a trading day`,
    `${exDate} không phải ngày giao dịch`,
  );
}

function takes({ cash, shares, rights, split }: ActionTerms, instrument: Instrument): boolean {
  if (SHARE_KINDS.includes(instrument.kind)) return true;
  if (isFuture(instrument) || shares || rights || split) return false;
  return !cash || instrument.kind === 'BOND';
}

/** Checked on entry, and again when the action's day comes. */
export function checkSymbols(
  terms: ActionTerms,
  instruments: ReadonlyMap<string, Instrument>,
): ActionFault | null {
  const { symbol, rename } = terms;
  const instrument = instruments.get(symbol);
  if (!instrument) return malformed('symbol', `${symbol} is not listed`, `không có mã ${symbol}`);
  const { kind } = instrument;
  if (!takes(terms, instrument)) {
    return malformed(
      'symbol',
      `${symbol} is a ${kind}, which has no such action`,
      `${symbol} là ${kind}, không có loại quyền này`,
    );
  }
  if (rename === symbol) return malformed('rename', 'is the same symbol', 'trùng với mã hiện tại');
  const other = instruments.get(rename ?? '');
  if (!other || other.kind === kind) return null;
  return malformed(
    'rename',
    `${rename} is listed as a ${other.kind}`,
    `${rename} đang là ${other.kind}`,
  );
}

function sameRatio(one: Ratio | null | undefined, other: Ratio | null | undefined): boolean {
  if (!one || !other) return false;
  return !perShare(one).isBelow(perShare(other)) && !perShare(other).isBelow(perShare(one));
}

/** Two payments of one size on one day do happen, and are told apart by their notes. */
function repeats(terms: ActionTerms, other: ActionTerms): boolean {
  if (terms.exDate !== other.exDate) return false;
  if (sameRatio(terms.split, other.split) || (terms.delist && other.delist)) return true;
  if (terms.rename) return terms.rename === other.rename;
  if (terms.note && other.note && terms.note !== other.note) return false;
  return (
    (terms.cash !== null && terms.cash.perShare === other.cash?.perShare) ||
    sameRatio(terms.shares?.ratio, other.shares?.ratio) ||
    sameRatio(terms.rights?.ratio, other.rights?.ratio)
  );
}

function splitsOpenRights(split: ActionTerms, { rights, exDate }: ActionTerms): boolean {
  return (
    split.split !== null && rights !== null && exDate < split.exDate && split.exDate <= rights.until
  );
}

function clashes(terms: ActionTerms, other: ActionTerms): boolean {
  if (terms.exDate !== other.exDate) return false;
  // A bond's last coupon can go with its delisting.
  if (terms.delist ? movesPrice(other) : other.delist && movesPrice(terms)) return false;
  return standsAlone(terms) || standsAlone(other);
}

/** `others` are the symbol's other actions. */
export function checkAmong(
  terms: ActionTerms,
  others: readonly CorporateAction[],
): ActionFault | null {
  const { symbol, exDate } = terms;
  const twin = others.find((it) => repeats(terms, it));
  if (twin) {
    const detail = {
      en: `Action ${twin.id} already gives that for ${symbol} on ${exDate}. Change it, or give the two different notes if both are meant.`,
      vi: `Sự kiện ${twin.id} đã có nội dung này cho ${symbol} ngày ${exDate}. Hãy sửa sự kiện đó, hoặc ghi chú khác nhau nếu đúng là có hai sự kiện.`,
    };
    return { kind: 'REPEAT', detail };
  }
  const sameDay = others.find((it) => clashes(terms, it));
  if (sameDay) {
    return conflict(
      `A split or rename must be a symbol's only action of the day, and ${symbol} has action ${sameDay.id} on ${exDate}.`,
      `Tách, gộp hoặc đổi mã phải là sự kiện duy nhất trong ngày, mà ${symbol} đã có sự kiện ${sameDay.id} ngày ${exDate}.`,
    );
  }
  const crossed = others.find((it) => splitsOpenRights(terms, it) || splitsOpenRights(it, terms));
  if (!crossed) return null;
  return conflict(
    `${symbol} cannot be split while its rights can be subscribed: see action ${crossed.id}.`,
    `Không thể tách, gộp ${symbol} khi quyền mua còn hạn đăng ký: xem sự kiện ${crossed.id}.`,
  );
}
