import type { Download } from '#client';
import { useT } from '../i18n/locale.js';
import { Button } from './button.js';
import { useAction } from './use-action.js';

export type Format = 'csv' | 'xlsx';

function save({ blob, filename }: Download, format: Format): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = filename ?? `lenh.${format}`;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function ExportButtons({ fetch }: { fetch: (format: Format) => Promise<Download> }) {
  const t = useT();
  const download = useAction({ name: 'export', send: fetch, onDone: save, toastFailure: true });
  return (['csv', 'xlsx'] as const).map((format) => (
    <Button key={format} small busy={download.busy} onClick={() => download.run(format)}>
      {t('Export', 'Xuất')} {format === 'csv' ? 'CSV' : 'Excel'}
    </Button>
  ));
}
