import type { CommandBatch, ReportBatch } from './protocol/index.js';

export function sizeOf(body: CommandBatch | ReportBatch): number {
  return 'commands' in body ? body.commands.length : body.reports.length;
}
