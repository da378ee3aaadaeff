import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useT } from '../i18n/locale.js';
import { Button } from './button.js';
import { Form } from './form.js';
import { Failure } from './states.js';
import type { Progress } from './use-action.js';

interface Props {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

export function Dialog({ title, wide, onClose, children }: Props) {
  const t = useT();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input, select, textarea')?.focus();
    // Closing gives the focus back to whatever opened it.
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={ref} className={wide ? 'wide' : undefined} aria-label={title} onCancel={onClose}>
      <header>
        <h2>{title}</h2>
        <Button look="quiet" small aria-label={t('Close', 'Đóng')} onClick={onClose}>
          ✕
        </Button>
      </header>
      {children}
    </dialog>
  );
}

interface FormProps extends Props {
  action: Progress;
  submit: string;
  danger?: boolean;
  ready?: boolean;
  onSubmit: () => void;
}

/** Asks before something is done, and stays open to say why if that is refused. */
export function FormDialog(props: FormProps) {
  const { action, submit, danger, ready = true, onSubmit, children, ...dialog } = props;
  const t = useT();
  return (
    <Dialog {...dialog}>
      <Form onSubmit={onSubmit}>
        {children}
        <Failure error={action.error} />
        <footer>
          <Button onClick={dialog.onClose}>{t('Back', 'Quay lại')}</Button>
          <Button
            type="submit"
            look={danger ? 'danger' : 'primary'}
            disabled={!ready}
            busy={action.busy}
          >
            {submit}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
