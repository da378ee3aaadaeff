import { Injectable } from '@nestjs/common';
import {
  changeAction,
  enterActions,
  eveOf,
  giveSettlementPrice,
  isCarriedOut,
  isLive,
  isPast,
  MAX_SHARE_PRICE,
  withdrawAction,
  type ActionFault,
  type ActionPlan,
  type ActionTerms,
  type CorporateAction,
} from '#broker';
import { Database, type Sql } from '#platform';
import type { Call } from '../../../calls/call.js';
import { invalidField, Problem, THINGS, type Fault } from '../../../calls/problem.js';
import { pageOf } from '../../../http/paging.js';
import { parse } from '../../../http/validation.js';
import { MarketState } from '../../../writer/market-state.js';
import { Approvals } from '../../access/approvals/approvals.service.js';
import type { GuardedWrite } from '../../access/approvals/guarded.js';
import {
  actionRequest,
  MAX_OPEN_ACTIONS,
  type ActionBody,
  type ActionPatch,
  type ActionQuery,
} from './action.schemas.js';
import { actionView } from './action.views.js';
import {
  grantedTotals,
  isTooLarge,
  NO_TOTALS,
  pricesOf,
  readEntitled,
  readPastRegister,
  readRegister,
  totalsFor,
  worthOfChange,
  type Register,
  type Totals,
} from './effects.js';
import { correctedIn, Planner, type PlannedWrite } from './planner.js';
import { ACTIONS, IS_OPEN, openActions } from './tables.js';

/** What ops ask for. With a reason it may be a correction, and is then stored for an approver. */
type Request = { reason?: string } & (
  | { do: 'ENTER'; terms: ActionTerms }
  | { do: 'CHANGE'; id: number; patch: ActionPatch }
  | { do: 'WITHDRAW'; id: number }
  | { do: 'PRICE'; symbol: string; price: number }
);

type Write = Omit<PlannedWrite<object>, 'dryRun'>;

const STATUSES = { MALFORMED: 400, REPEAT: 409, LATE: 422, CONFLICT: 422 };

export function faultOf(fault: ActionFault): Fault {
  if (fault.kind === 'MALFORMED') return invalidField(fault.field, fault.detail);
  if (fault.kind === 'REPEAT') return { code: 'ALREADY_EXISTS', detail: fault.detail };
  return { code: 'CHANGE_NOT_ALLOWED', detail: fault.detail };
}

function problemOf(fault: ActionFault): Problem {
  return new Problem(STATUSES[fault.kind], [faultOf(fault)]);
}

async function find(sql: Sql, id: number): Promise<CorporateAction> {
  const [action] = await ACTIONS.find(sql, [{ id }]);
  if (!action) throw Problem.notFound(THINGS.action, id);
  return action;
}

function patched(action: CorporateAction, patch: ActionPatch): ActionTerms {
  if (action.payout) {
    throw Problem.notAllowed({
      en: "A warrant's payout follows from its expiry. Correct its settlement price instead.",
      vi: 'Khoản thanh toán chứng quyền phát sinh từ việc đáo hạn. Hãy điều chỉnh giá thanh toán.',
    });
  }
  if ((patch.symbol ?? action.symbol) !== action.symbol) {
    throw Problem.invalid('symbol', {
      en: 'cannot change; withdraw the action and enter another',
      vi: 'không thể đổi; hãy hủy sự kiện rồi nhập sự kiện mới',
    });
  }
  const merged = (part: 'cash' | 'shares' | 'rights') =>
    patch[part] === undefined ? action[part] : patch[part] && { ...action[part], ...patch[part] };
  const { symbol, exDate, split, rename, delist, note } = { ...action, ...patch };
  const parts = { cash: merged('cash'), shares: merged('shares'), rights: merged('rights') };
  return parse(actionRequest, { symbol, exDate, split, rename, delist, note, ...parts }, 'body');
}

export function assertFewEnough(plan: ActionPlan): void {
  const open = plan.all.filter(
    ({ status, pending }) => status === 'SCHEDULED' || pending.length > 0,
  );
  if (open.length <= MAX_OPEN_ACTIONS) return;
  throw Problem.tooLarge(MAX_OPEN_ACTIONS, {
    en: `At most ${MAX_OPEN_ACTIONS} corporate actions can be scheduled or unpaid.`,
    vi: `Chỉ được có tối đa ${MAX_OPEN_ACTIONS} sự kiện quyền chưa hoàn tất.`,
  });
}

/** An action as a plan leaves it, with what it comes to on these holdings. */
export function previewOf(plan: ActionPlan, id: number, register: Register) {
  const action = plan.changed.get(id);
  if (!action) throw new Error(`Action ${id} is not in the plan`);
  const totals = totalsFor(action, register);
  if (isTooLarge(totals)) {
    throw Problem.notAllowed({
      en: `This would give the holders of ${action.symbol} more than can be booked. Check its figures.`,
      vi: `Tổng quyền của người sở hữu ${action.symbol} vượt quá mức ghi sổ được. Hãy kiểm tra lại số liệu.`,
    });
  }
  const prices = pricesOf(action, plan.of(action.symbol), plan.revision.instruments);
  return { ...actionView(action, plan.revision.calendar), effect: { ...totals, ...prices } };
}

function entering(terms: ActionTerms, register: Register, reason?: string): Write {
  return {
    concerns: () => Promise.resolve({ entering: [terms], symbols: [] }),
    decide(plan) {
      const [outcome = 0] = enterActions(plan, [terms], reason);
      if (typeof outcome !== 'number') throw problemOf(outcome);
      assertFewEnough(plan);
      return previewOf(plan, outcome, register);
    },
  };
}

function changing(id: number, patch: ActionPatch, register: Register, reason?: string): Write {
  return {
    concerns: async (sql) => ({ entering: [patched(await find(sql, id), patch)], symbols: [] }),
    async decide(plan, sql) {
      const action = await find(sql, id);
      const fault = changeAction(plan, action, patched(action, patch), reason);
      if (fault) throw problemOf(fault);
      return previewOf(plan, id, register);
    },
  };
}

function withdrawing(id: number, reason?: string): Write {
  return {
    concerns: async (sql) => ({ entering: [], symbols: [(await find(sql, id)).symbol] }),
    async decide(plan, sql) {
      const action = await find(sql, id);
      const fault = withdrawAction(plan, action, reason);
      if (fault) throw problemOf(fault);
      const withdrawn = plan.changed.get(id) ?? action;
      return actionView(withdrawn, plan.revision.calendar);
    },
  };
}

function pricing(symbol: string, price: number, reason?: string): Write {
  return {
    concerns: () => Promise.resolve({ entering: [], symbols: reason ? [symbol] : [] }),
    decide(plan) {
      const { instruments } = plan.revision;
      const warrant = instruments.get(symbol);
      if (warrant?.kind !== 'WARRANT') throw Problem.notFound(THINGS.warrant, symbol);
      const obstacle = giveSettlementPrice(plan, warrant, price, reason);
      if (obstacle) throw Problem.notAllowed(obstacle);
      const settled = instruments.get(symbol)?.expired === true;
      return { symbol, settlementPrice: price, settled };
    },
  };
}

@Injectable()
export class Actions {
  private readonly correct;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly planner: Planner,
    approvals: Approvals,
  ) {
    this.correct = approvals.guard('ACTION_CORRECTION', (it: Request) => this.planCorrection(it));
  }

  async list({ limit, after, symbol, from, to, status, open }: ActionQuery) {
    const rows = await this.database.query<CorporateAction>(
      `SELECT ${ACTIONS.columns} FROM corporate_actions
       WHERE ($1::text IS NULL OR symbol = $1 OR rename = $1) AND ($2::date IS NULL OR ex_date >= $2)
         AND ($3::date IS NULL OR ex_date <= $3) AND ($4::text[] IS NULL OR status = ANY($4))
         AND ($5::boolean IS NULL OR ${IS_OPEN} = $5)
         AND ($6::bigint IS NULL OR (ex_date, id) > (SELECT ex_date, id FROM corporate_actions WHERE id = $6))
       ORDER BY ex_date, id LIMIT $7`,
      [...[symbol, from, to, status, open, after].map((it) => it ?? null), limit + 1],
    );
    const { calendar } = (await this.market.read()).rulebook;
    return pageOf(rows, limit, 'id', (it) => actionView(it, calendar));
  }

  async read(id: number) {
    const state = await this.market.read();
    const action = await find(this.database, id);
    const totals =
      action.status === 'SCHEDULED'
        ? totalsFor(action, await readRegister(this.database, [action.symbol]))
        : await grantedTotals(this.database, action);
    const siblings = openActions(state).filter((it) => it.symbol === action.symbol && isLive(it));
    const effect = { ...totals, ...pricesOf(action, siblings, state.instruments) };
    return { ...actionView(action, state.rulebook.calendar), effect };
  }

  enter(call: Call, { reason, ...terms }: ActionBody, dryRun: boolean) {
    return this.ask(call, { do: 'ENTER', terms, reason }, dryRun);
  }

  change(call: Call, id: number, { reason, ...patch }: ActionPatch, dryRun: boolean) {
    return this.ask(call, { do: 'CHANGE', id, patch, reason }, dryRun);
  }

  withdraw(call: Call, id: number, reason?: string) {
    return this.ask(call, { do: 'WITHDRAW', id, reason }, false);
  }

  giveSettlementPrice(call: Call, symbol: string, body: { price: number; reason?: string }) {
    return this.ask(call, { do: 'PRICE', symbol, ...body }, false);
  }

  private async ask(call: Call, request: Request, dryRun: boolean) {
    if (request.reason !== undefined && !dryRun) return this.correct(call, request);
    return this.planner.write(call, { ...(await this.writeFor(request)), dryRun });
  }

  /** It is tried on a plan first, to see whether it corrects anything, and what that is worth. */
  private async planCorrection(request: Request): Promise<GuardedWrite<object>> {
    const write = await this.writeFor(request);
    const tried = await this.planner.tryOut(write).catch((error: unknown) => {
      if (error instanceof Problem) return error;
      throw error;
    });
    const corrected = tried instanceof Problem ? undefined : correctedIn(tried.plan);
    const worth = corrected && (await this.worthOf(corrected));
    return {
      account: null,
      subject: request.do === 'ENTER' ? JSON.stringify(request.terms) : `${corrected?.id}`,
      // What would be refused now is never carried out unapproved, whatever changes meanwhile.
      value: tried instanceof Problem ? () => Infinity : worth === undefined ? null : () => worth,
      dryRun: (call) => tried instanceof Problem && tried.refused(call.language),
      carryOut: (call) => this.planner.write(call, { ...write, dryRun: false }),
    };
  }

  private async worthOf(action: CorporateAction): Promise<number> {
    const [stored] = await ACTIONS.find(this.database, [action]);
    const before = stored ? await grantedTotals(this.database, stored) : NO_TOTALS;
    const isApplied = action.status === 'APPLIED';
    const after = isApplied ? totalsFor(action, await this.registerFor(action, stored)) : NO_TOTALS;
    const price = this.market.latest.instruments.get(action.symbol)?.reference ?? MAX_SHARE_PRICE;
    // Another ex-date has other holders, and another date or price moves the same sums.
    const whole = (totals: Totals) => worthOfChange(NO_TOTALS, totals, price);
    const difference = stored?.exDate === action.exDate ? worthOfChange(before, after, price) : 0;
    return Math.min(difference || Math.max(whole(before), whole(after)), Number.MAX_SAFE_INTEGER);
  }

  /** The holders that these terms concern. */
  private async registerFor(
    terms: Pick<ActionTerms, 'symbol' | 'exDate'>,
    stored?: CorporateAction,
  ): Promise<Register> {
    const { rulebook, now } = await this.market.read();
    const { calendar } = rulebook;
    const isGranted = stored?.status === 'APPLIED' && stored.exDate === terms.exDate;
    if (isGranted && isCarriedOut(stored, { calendar, now }))
      return readEntitled(this.database, stored);
    if (!isPast(terms, { calendar, now })) return readRegister(this.database, [terms.symbol]);
    return readPastRegister(this.database, terms.symbol, eveOf(terms.exDate, calendar));
  }

  private async writeFor(request: Request): Promise<Write> {
    const { reason } = request;
    if (request.do === 'WITHDRAW') return withdrawing(request.id, reason);
    if (request.do === 'PRICE') return pricing(request.symbol, request.price, reason);
    if (request.do === 'ENTER')
      return entering(request.terms, await this.registerFor(request.terms), reason);
    const { id, patch } = request;
    const [known] = await ACTIONS.find(this.database, [{ id }]);
    const terms = known && { symbol: known.symbol, exDate: patch.exDate ?? known.exDate };
    return changing(id, patch, terms ? await this.registerFor(terms, known) : new Map(), reason);
  }
}
