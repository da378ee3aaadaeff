import { ConnectionError, LenhError } from '#client';
import type { Translate } from '../i18n/locale.js';

export function outcomeIsUnknown(error: unknown): boolean {
  return (error instanceof LenhError || error instanceof ConnectionError) && error.outcomeUnknown;
}

/** A sentence for each thing that went wrong. */
export function explain(error: Error, t: Translate): string[] {
  if (outcomeIsUnknown(error)) {
    return [
      t(
        'No answer came, so this may have been done. Send it again unchanged: it will not be done twice.',
        'Chưa có phản hồi nên chưa rõ kết quả. Hãy gửi lại nguyên yêu cầu này: hệ thống sẽ không thực hiện hai lần.',
      ),
    ];
  }
  if (error instanceof ConnectionError) {
    return [t('The gateway cannot be reached.', 'Không kết nối được với cổng lệnh.')];
  }
  const violations = error instanceof LenhError ? error.violations : [];
  return violations.length > 0 ? violations.map(({ detail }) => detail) : [error.message];
}
