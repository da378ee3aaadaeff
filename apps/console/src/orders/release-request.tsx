import { useState } from 'react';
import type { Book } from '../account/book.js';
import { post } from '../api/write.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { useAction } from '../ui/use-action.js';
import { describeHolds } from './holds.js';

/** Shown while expired orders still hold the client's cash or shares. */
export function ReleaseRequest({ book }: { book: Book }) {
  const t = useT();
  const [asked, setAsked] = useState<string[]>([]);
  const request = useAction({ toastFailure: true });
  const path = { account: book.account.account };
  const ask = () =>
    request.run(
      post('/v1/accounts/{account}/release-requests', { path, body: {} }),
      ({ requested }) => setAsked((before) => [...before, ...requested]),
    );
  const held = [...book.orders, ...book.putThroughs].filter((it) => it.awaitingRelease);
  if (held.length === 0) return null;
  return (
    <div className="notice warn" role="status">
      <span>
        {t('Expired orders still hold', 'Lệnh hết hiệu lực vẫn đang phong tỏa')}{' '}
        <b>{describeHolds(held)}</b>.
      </span>
      {held.every(({ id }) => asked.includes(id)) ? (
        <b>{t('Staff have been asked.', 'Đã gửi yêu cầu tới nhân viên.')}</b>
      ) : (
        <Button small look="primary" busy={request.busy} onClick={ask}>
          {t('Ask staff to release', 'Yêu cầu giải tỏa')}
        </Button>
      )}
    </div>
  );
}
