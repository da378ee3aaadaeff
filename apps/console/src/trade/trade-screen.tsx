import { WithBook } from '../account/book-provider.js';
import { CashBar } from '../account/cash-bar.js';
import { Positions } from '../account/positions.js';
import { FuturesPanel } from '../futures/futures-panel.js';
import { OrdersPanel } from '../orders/orders-panel.js';
import { ReleaseRequest } from '../orders/release-request.js';
import { Ticket } from '../ticket/ticket.js';

export function TradeScreen() {
  return (
    <main className="row">
      <WithBook>
        {(book) => (
          <>
            <Ticket key={book.account.account} account={book.account} autoFocus />
            <div className="column grow">
              <CashBar account={book.account} />
              <FuturesPanel account={book.account} />
              <ReleaseRequest book={book} />
              <OrdersPanel book={book} />
              <Positions account={book.account} />
            </div>
          </>
        )}
      </WithBook>
    </main>
  );
}
