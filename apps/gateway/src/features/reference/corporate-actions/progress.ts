import { Injectable } from '@nestjs/common';
import { dueStages, withoutStages, type CorporateAction, type Stage } from '#broker';
import { Database, type Sql } from '#platform';
import type { BoundaryStep } from '../../../day/step.js';
import { MarketState, type State } from '../../../writer/market-state.js';
import { grantingName, PAYING } from './duties.js';
import { ACTIONS, openActions } from './tables.js';

/** The work that some account is still owed. A payment that failed earlier has been tried again. */
async function failedWork(sql: Sql, at: number): Promise<Set<string>> {
  const rows = await sql.query<{ work: string }>(
    'SELECT DISTINCT work FROM incidents WHERE work IS NOT NULL AND (work <> $1 OR at >= $2)',
    [PAYING, at],
  );
  return new Set(rows.map(({ work }) => work));
}

/** Nothing is finished before every holder's entitlement has been granted. */
function finishedStages(action: CorporateAction, state: State, failed: Set<string>): Stage[] {
  const { appliedAt, pending } = action;
  const isGranting = appliedAt !== null && pending.includes('GRANT');
  if (isGranting && failed.has(grantingName(appliedAt))) return [];
  const when = { calendar: state.rulebook.calendar, now: state.boundary };
  const paid = failed.has(PAYING) ? [] : dueStages(action, when);
  return isGranting ? ['GRANT', ...paid] : paid;
}

/** A grant that had to be tried again went by the holdings as they then stood, so they are restated. */
function advance(action: CorporateAction, finished: Stage[], at: number): CorporateAction {
  if (!finished.includes('GRANT') || action.appliedAt === at)
    return withoutStages(action, finished);
  const { pending } = withoutStages(action, [...finished, 'RESTATE']);
  return { ...action, pending: [...pending, 'RESTATE'] };
}

/** Notes the stages that a boundary's sweeps have finished, so that later boundaries skip them. */
@Injectable()
export class Progress implements BoundaryStep {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
  ) {}

  async follow(at: number): Promise<void> {
    const seen = await this.market.read();
    if (openActions(seen).every((it) => finishedStages(it, seen, new Set()).length === 0)) return;
    await this.database.transaction(async (transaction) => {
      const state = await this.market.lock(transaction, 'ALONE');
      if (state.boundary !== at) return;
      const failed = await failedWork(transaction, at);
      const advanced = openActions(state).flatMap((action) => {
        const finished = finishedStages(action, state, failed);
        return finished.length > 0 ? advance(action, finished, at) : [];
      });
      if (advanced.length === 0) return;
      ACTIONS.update(transaction, advanced, ['pending']);
      this.market.invalidate(transaction);
    });
  }
}
