import type { Translate } from '../i18n/locale.js';
import { toast } from './toasts.js';

/** The queries that a transfer or a correction can make stale. */
export const BOOKS = ['accounts', 'approvals', 'gains', 'reports', 'search', 'statement'];

/** A write that was kept back answers with the request for approval. */
export function tellIfWaiting(answer: object, t: Translate): void {
  if (!('status' in answer) || answer.status !== 'PENDING') return;
  toast(
    'info',
    t(
      'Nothing has changed yet: a second person has to approve it.',
      'Chưa thực hiện: yêu cầu đang chờ người thứ hai duyệt.',
    ),
  );
}
