import { Injectable } from '@nestjs/common';
import { CASH, Refusal, reverseTransfer } from '#broker';
import { Database } from '#platform';
import type { Call } from '../../calls/call.js';
import { Problem, refusalAnswer, THINGS } from '../../calls/problem.js';
import { LEDGER, type EntryRow } from '../../store/client-tables.js';
import { Writes, type LookingWrite } from '../../writer/writes.js';
import { profileView } from '../accounts/profile.js';
import { Approvals } from '../approvals/approvals.service.js';
import { onDesk, type Deed } from '../approvals/deed.js';
import { accountOn, client } from '../orders/on-desk.js';
import { worthOf } from '../transfers/transfers.service.js';
import type { CorrectionBody } from './correction.schemas.js';
import { laterActions } from './later-actions.js';

type Reversal = CorrectionBody & { transfer: string };

const REVERSED_ALREADY = Refusal.of({ code: 'NOT_CORRECTABLE', rule: 'CORRECTED' });

function reversing(call: Call, entry: EntryRow, reason: string): LookingWrite {
  const { id, account, asset, at } = entry;
  return {
    subject: `reversal of ${id}`,
    needs: (needs) => (asset === CASH ? needs.account(account) : needs.position(account, asset)),
    async look(sql) {
      const earlier = await sql.query('SELECT FROM reversed_entries WHERE entry = $1', [id]);
      const actionsOn = await laterActions(sql, { symbol: asset, at }, []);
      return (desk) => {
        const owner = accountOn(desk, client(account));
        const refusal =
          earlier.length > 0
            ? REVERSED_ALREADY
            : reverseTransfer(desk, entry, reason, actionsOn(desk));
        if (refusal) return refusalAnswer(refusal, desk.rulebook, call.language);
        return {
          status: 200,
          body: profileView(owner, desk),
          store: (transaction) =>
            transaction.send('INSERT INTO reversed_entries VALUES ($1, $2)', [id, desk.now]),
        };
      };
    },
  };
}

/** A transfer is known by its entry in the ledger, so those of any release and of imports have ids. */
@Injectable()
export class Reversals {
  readonly reverse;

  constructor(
    private readonly database: Database,
    private readonly writes: Writes,
    approvals: Approvals,
  ) {
    this.reverse = approvals.guard('REVERSAL', (request: Reversal) => this.plan(request));
  }

  private async plan({ transfer, reason }: Reversal): Promise<Deed | Problem> {
    const [entry] = await LEDGER.find(this.database, [{ id: Number(transfer) }]);
    if (!entry) return Problem.notFound(THINGS.transfer, transfer);
    const { account, asset, amount } = entry;
    return {
      account,
      subject: transfer,
      value: (rulebook) => (asset === CASH ? amount : worthOf(rulebook, asset, amount)),
      ...onDesk(this.writes, (call) => reversing(call, entry, reason)),
    };
  }
}
