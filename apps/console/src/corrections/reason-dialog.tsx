import { useState, type ReactNode } from 'react';
import type { CallOptions } from '#client';
import { useT } from '../i18n/locale.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';
import { BOOKS, tellIfWaiting } from '../ui/bookings.js';

interface Props {
  title: string;
  submit: string;
  /** Names the write, with all that it depends on besides the reason. */
  name: string;
  send: (body: { reason: string }, options: CallOptions) => Promise<object>;
  onClose: () => void;
  children?: ReactNode;
}

/** Asks why, and then makes a correction. */
export function ReasonDialog({ name, send, children, ...dialog }: Props) {
  const t = useT();
  const [reason, setReason] = useState('');
  const action = useAction({
    name,
    send,
    onDone(answer) {
      tellIfWaiting(answer, t);
      dialog.onClose();
    },
    refreshes: BOOKS,
  });
  return (
    <FormDialog
      {...dialog}
      danger
      action={action}
      ready={reason.trim() !== ''}
      onSubmit={() => action.run({ reason })}
    >
      {children}
      <TextField label={t('Reason', 'Lý do')} maxLength={500} value={reason} onChange={setReason} />
    </FormDialog>
  );
}
