import { useBook } from '../account/book-provider.js';
import { CashBar } from '../account/cash-bar.js';
import { Calendar } from './calendar.js';
import { Entitlements } from './entitlements.js';

export function ActionsScreen() {
  const account = useBook()?.account;
  return (
    <main className="row">
      <div className="column grow">
        {account && <CashBar account={account} />}
        {account && <Entitlements key={account.account} account={account} />}
        <Calendar />
      </div>
    </main>
  );
}
