import { useState } from 'react';
import { createPortal } from 'react-dom';
import { post } from '../api/write.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { ReasonDialog } from './reason-dialog.js';

/** The button sits in a table's cell, so its dialog is drawn outside, away from the cell's styles. */
export function ReverseButton({ id, amount }: { id: string; amount: number }) {
  const t = useT();
  const [isOpen, setOpen] = useState(false);
  const dialog = (
    <ReasonDialog
      title={`${t('Transfer', 'Bút toán')} ${id}: ${whole(amount)}`}
      submit={t('Reverse the transfer', 'Đảo bút toán')}
      write={(body) => post('/v1/admin/transfers/{id}/reverse', { path: { id }, body })}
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
