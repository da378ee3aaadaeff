import type { Rulebook } from '#broker';
import type { Sql, Transaction } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import type { State } from '../../writer/market-state.js';
import type { Decision, LookingWrite, Writes } from '../../writer/writes.js';

/** A second person's approval, which is used up in the transaction that does the deed. */
export interface Permit {
  /** Locks it, and gives a check that throws if it has been decided meanwhile. */
  claim(sql: Sql): Promise<() => void>;
  /** For a deed that has succeeded. Gives the approver's answer in place of the deed's own. */
  use(answer: Answer, now: number): Answer & { store(transaction: Transaction): void };
}

/** Something that ops do, and that may have to wait for a second person. */
export interface Deed {
  account: string | null;
  /** The same for two requests that would do the same thing. */
  subject: string;
  /** What it corrects, moves or allows, in dong; null if it never needs approval. */
  value: ((rulebook: Rulebook) => number) | null;
  /** What it would answer now, with nothing changed. */
  rehearse(call: Call): Promise<Answer>;
  carryOut(call: Call, permit?: Permit): Promise<Answer>;
}

function permitted(write: LookingWrite, permit: Permit): LookingWrite {
  return {
    ...write,
    subject: write.subject ?? 'approvals',
    async look(sql) {
      const [demandPending, decideOn] = await Promise.all([permit.claim(sql), write.look(sql)]);
      return (desk): Decision => {
        demandPending();
        const decision = decideOn(desk);
        if (decision.status >= 400) return decision;
        const answer = permit.use(decision, desk.now);
        const store = (transaction: Transaction) => {
          decision.store?.(transaction);
          answer.store(transaction);
        };
        return { ...answer, store };
      };
    },
  };
}

/** The two ways of running a deed that is decided on a desk. */
export function onDesk(
  writes: Writes,
  writeFor: (call: Call) => LookingWrite,
): Pick<Deed, 'rehearse' | 'carryOut'> {
  return {
    rehearse: (call) => writes.rehearse(call, writeFor(call)),
    carryOut: (call, permit) =>
      writes.afterLooking(call, permit ? permitted(writeFor(call), permit) : writeFor(call)),
  };
}

export type Work = (transaction: Transaction, state: State) => Promise<Answer>;

/** For a deed with a transaction of its own, whose `work` throws if it is refused. */
export function usingUp(permit: Permit | undefined, work: Work): Work {
  if (!permit) return work;
  return async (transaction, state) => {
    const demandPending = await permit.claim(transaction);
    demandPending();
    const approved = permit.use(await work(transaction, state), state.now);
    approved.store(transaction);
    return approved;
  };
}
