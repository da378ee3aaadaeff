import { useState } from 'react';
import { createPortal } from 'react-dom';
import { api } from '../api/session.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { ReasonDialog } from './reason-dialog.js';

/** For a table's cell, whose styles its dialog must not take on. */
export function ReverseButton({ id, amount }: { id: string; amount: number }) {
  const t = useT();
  const [isOpen, setOpen] = useState(false);
  const dialog = (
    <ReasonDialog
      title={`${t('Transfer', 'Bút toán')} ${id}: ${whole(amount)}`}
      submit={t('Reverse the transfer', 'Đảo bút toán')}
      name={`reverse ${id}`}
      send={(body, options) =>
        api().post('/v1/admin/transfers/{id}/reverse', { path: { id }, body, ...options })
      }
      onClose={() => setOpen(false)}
    />
  );
  return (
    <>
      <Button small look="quiet" onClick={() => setOpen(true)}>
        {t('Reverse…', 'Đảo…')}
      </Button>
      {isOpen && createPortal(dialog, document.body)}
    </>
  );
}
