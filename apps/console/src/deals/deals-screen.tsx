import { useState } from 'react';
import type { Book } from '../account/book.js';
import { WithBook } from '../account/book-provider.js';
import { CashBar } from '../account/cash-bar.js';
import { ReleaseRequest } from '../orders/release-request.js';
import { Advertisements } from './advertisements.js';
import { AnswerDialog, type Reply } from './answer-dialog.js';
import { DealForm } from './deal-form.js';
import { PutThroughs } from './put-throughs.js';

function Deals({ book }: { book: Book }) {
  const [reply, setReply] = useState<Reply | null>(null);
  const { account } = book.account;
  return (
    <>
      <DealForm account={account} />
      <div className="column grow">
        <CashBar account={book.account} />
        <ReleaseRequest book={book} />
        <PutThroughs book={book} onReply={setReply} />
        <Advertisements book={book} onReply={setReply} />
      </div>
      {reply && <AnswerDialog account={account} {...reply} onClose={() => setReply(null)} />}
    </>
  );
}

export function DealsScreen() {
  return (
    <main className="row">
      <WithBook>{(book) => <Deals key={book.account.account} book={book} />}</WithBook>
    </main>
  );
}
