import {
  changeInstrument,
  changesTerms,
  checkInstrumentChange,
  type FieldFault,
  type InstrumentChange,
} from '#broker';
import type { Day, Instrument } from '#market';
import type { Sql } from '#platform';
import { invalidField, Problem, type Fault } from '../../calls/problem.js';
import type { State } from '../../writer/market-state.js';
import { MAX_INSTRUMENTS } from './instrument.schemas.js';
import { Revision } from './revision.js';
import type { ScheduledChange } from './scheduled-changes.js';

/** A checked import: what changes now, and what is kept for a later day. */
export interface ImportPlan {
  revision: Revision;
  scheduled: Omit<ScheduledChange, 'id'>[];
}

/** Each fault carries the `index` of its change, so that a file's reader can name the row. */
function faultAt(
  index: number,
  { symbol }: InstrumentChange,
  { field, detail }: FieldFault,
): Fault {
  const cause = { en: `${detail.en} (${symbol})`, vi: `${detail.vi} (${symbol})` };
  return invalidField(`${index}.${field}`, cause, { index, symbol });
}

/** By its day the reference will have rolled, so a later change is not checked against today's. */
function checkLater(current: Instrument | undefined, change: InstrumentChange): FieldFault | null {
  const unpriced = current && {
    ...current,
    reference: null,
    publishedCeiling: null,
    publishedFloor: null,
  };
  return checkInstrumentChange(unpriced, change);
}

/** Names venue and kind together, so that the pair stays valid whatever changes meanwhile. */
function pinned(current: Instrument | undefined, change: InstrumentChange): InstrumentChange {
  if (!change.venue && !change.kind) return change;
  const { venue, kind } = changeInstrument(current, change);
  return { ...change, venue, kind };
}

function checkUnderlying(
  { instruments }: Revision,
  listed: Set<string>,
  change: InstrumentChange,
): FieldFault | null {
  const { underlying, ceiling } = change;
  // With published limits a warrant can trade without its underlying.
  if (!underlying || ceiling || instruments.has(underlying) || listed.has(underlying)) return null;
  const detail = { en: `${underlying} is not listed`, vi: `không có mã ${underlying}` };
  return { field: 'underlying', detail };
}

const TWICE: FieldFault = {
  field: 'symbol',
  detail: { en: 'is given twice for the same day', vi: 'xuất hiện hai lần cho cùng một ngày' },
};

function gather(state: State, changes: readonly InstrumentChange[], today: Day): ImportPlan {
  const plan: ImportPlan = { revision: new Revision(state), scheduled: [] };
  const listed = new Set(changes.map(({ symbol }) => symbol));
  const seen = new Set<string>();
  const faults: Fault[] = [];
  for (const [index, change] of changes.entries()) {
    const current = plan.revision.instruments.get(change.symbol);
    const effective = change.effective && change.effective > today ? change.effective : null;
    const key = `${change.symbol} ${effective}`;
    const fault = seen.has(key)
      ? TWICE
      : ((effective ? checkLater : checkInstrumentChange)(current, change) ??
        checkUnderlying(plan.revision, listed, change));
    seen.add(key);
    if (fault) faults.push(faultAt(index, change, fault));
    else if (effective) plan.scheduled.push({ effective, change: pinned(current, change) });
    else plan.revision.apply(change);
  }
  if (faults.length > 0) throw new Problem(400, faults);
  return plan;
}

/** Every order passes through us, other brokers' too, so our own table knows what is live. */
async function assertNoLiveOrders(
  sql: Sql,
  state: State,
  plan: ImportPlan,
  changes: readonly InstrumentChange[],
) {
  const moved = plan.revision.changedListings().filter((listing) => {
    const before = state.rulebook.listings.get(listing.symbol);
    return before && changesTerms(before, listing);
  });
  if (moved.length === 0) return;
  const busy = await sql.query<{ symbol: string }>(
    `SELECT DISTINCT symbol FROM orders
     WHERE live AND sent AND NOT awaiting_release AND symbol = ANY($1) ORDER BY symbol`,
    [moved.map(({ symbol }) => symbol)],
  );
  const faults = busy.map(({ symbol }): Fault => {
    const causes = [symbol, plan.revision.instruments.get(symbol)?.underlying];
    const index = changes.findIndex((change) => causes.includes(change.symbol));
    const detail = {
      en: `${symbol} has live orders, so its venue, reference and limits cannot change today. Give a later effective date.`,
      vi: `${symbol} đang có lệnh trên sàn nên không thể đổi sàn, giá tham chiếu, trần sàn trong hôm nay. Hãy chọn ngày hiệu lực sau.`,
    };
    return { code: 'CHANGE_NOT_ALLOWED', detail, facts: { index, symbol } };
  });
  if (faults.length > 0) throw new Problem(422, faults);
}

/** Checks a whole import and changes nothing. */
export async function planImport(
  sql: Sql,
  state: State,
  changes: readonly InstrumentChange[],
): Promise<ImportPlan> {
  const plan = gather(state, changes, state.rulebook.calendar.tradingDayAt(state.now).day);
  if (plan.revision.instruments.size > MAX_INSTRUMENTS) {
    const detail = {
      en: `At most ${MAX_INSTRUMENTS} instruments can be listed.`,
      vi: `Chỉ được niêm yết tối đa ${MAX_INSTRUMENTS} mã.`,
    };
    throw Problem.of(413, 'TOO_LARGE', detail, { limit: MAX_INSTRUMENTS });
  }
  await assertNoLiveOrders(sql, state, plan, changes);
  return plan;
}
