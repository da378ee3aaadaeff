import { Injectable } from '@nestjs/common';
import {
  changeAction,
  enterActions,
  giveSettlementPrice,
  isLive,
  withdrawAction,
  type ActionFault,
  type ActionPlan,
  type ActionTerms,
  type CorporateAction,
} from '#broker';
import { Database, type Sql } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { invalidField, Problem, THINGS, type Fault } from '../../calls/problem.js';
import { pageOf } from '../../http/paging.js';
import { parse } from '../../http/validation.js';
import { MarketState } from '../../writer/market-state.js';
import {
  actionRequest,
  MAX_OPEN_ACTIONS,
  type ActionPatch,
  type ActionQuery,
} from './action.schemas.js';
import { actionView } from './action.views.js';
import {
  grantedTotals,
  isTooLarge,
  pricesOf,
  readRegister,
  totalsFor,
  type Register,
} from './effects.js';
import { Planner } from './planner.js';
import { ACTIONS, IS_OPEN, openActions } from './tables.js';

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
    throw Problem.of(422, 'CHANGE_NOT_ALLOWED', {
      en: "A warrant's payout follows from its expiry, and cannot be changed.",
      vi: 'Khoản thanh toán chứng quyền phát sinh từ việc đáo hạn nên không thể sửa.',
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
  const detail = {
    en: `At most ${MAX_OPEN_ACTIONS} corporate actions can be scheduled or unpaid.`,
    vi: `Chỉ được có tối đa ${MAX_OPEN_ACTIONS} sự kiện quyền chưa hoàn tất.`,
  };
  throw Problem.of(413, 'TOO_LARGE', detail, { limit: MAX_OPEN_ACTIONS });
}

/** An action as a plan leaves it, with what it comes to on these holdings. */
export function previewOf(plan: ActionPlan, id: number, register: Register) {
  const action = plan.changed.get(id);
  if (!action) throw new Error(`Action ${id} is not in the plan`);
  const totals = totalsFor(action, register);
  if (isTooLarge(totals)) {
    throw Problem.of(422, 'CHANGE_NOT_ALLOWED', {
      en: `This would give the holders of ${action.symbol} more than can be booked. Check its figures.`,
      vi: `Tổng quyền của người sở hữu ${action.symbol} vượt quá mức ghi sổ được. Hãy kiểm tra lại số liệu.`,
    });
  }
  const prices = pricesOf(action, plan.of(action.symbol), plan.revision.instruments);
  return { ...actionView(action, plan.revision.calendar), effect: { ...totals, ...prices } };
}

@Injectable()
export class Actions {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly planner: Planner,
  ) {}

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
    return pageOf(
      rows,
      limit,
      ({ id }) => id,
      (it) => actionView(it, calendar),
    );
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

  async enter(call: Call, terms: ActionTerms, dryRun: boolean): Promise<Answer> {
    const register = await readRegister(this.database, [terms.symbol]);
    return this.planner.write(call, {
      dryRun,
      concerns: () => Promise.resolve({ entering: [terms], symbols: [] }),
      decide(plan) {
        const [outcome = 0] = enterActions(plan, [terms]);
        if (typeof outcome !== 'number') throw problemOf(outcome);
        assertFewEnough(plan);
        return { status: dryRun ? 200 : 201, body: previewOf(plan, outcome, register) };
      },
    });
  }

  async change(call: Call, id: number, patch: ActionPatch, dryRun: boolean): Promise<Answer> {
    const known = await ACTIONS.find(this.database, [{ id }]);
    const register = await readRegister(
      this.database,
      known.map(({ symbol }) => symbol),
    );
    return this.planner.write(call, {
      dryRun,
      concerns: async (sql) => ({ entering: [patched(await find(sql, id), patch)], symbols: [] }),
      async decide(plan, sql) {
        const action = await find(sql, id);
        const fault = changeAction(plan, action, patched(action, patch));
        if (fault) throw problemOf(fault);
        return { status: 200, body: previewOf(plan, id, register) };
      },
    });
  }

  withdraw(call: Call, id: number): Promise<Answer> {
    return this.planner.write(call, {
      dryRun: false,
      concerns: async (sql) => ({ entering: [], symbols: [(await find(sql, id)).symbol] }),
      async decide(plan, sql) {
        const action = await find(sql, id);
        const fault = withdrawAction(plan, action);
        if (fault) throw problemOf(fault);
        const withdrawn = plan.changed.get(id) ?? action;
        return { status: 200, body: actionView(withdrawn, plan.revision.calendar) };
      },
    });
  }

  giveSettlementPrice(call: Call, symbol: string, price: number): Promise<Answer> {
    return this.planner.write(call, {
      dryRun: false,
      concerns: () => Promise.resolve({ entering: [], symbols: [] }),
      decide(plan) {
        const { instruments } = plan.revision;
        const warrant = instruments.get(symbol);
        if (warrant?.kind !== 'WARRANT') throw Problem.notFound(THINGS.warrant, symbol);
        const obstacle = giveSettlementPrice(plan, warrant, price);
        if (obstacle) throw Problem.of(422, 'CHANGE_NOT_ALLOWED', obstacle);
        const settled = instruments.get(symbol)?.expired === true;
        return { status: 200, body: { symbol, settlementPrice: price, settled } };
      },
    });
  }
}
