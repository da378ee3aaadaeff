import { Injectable, StreamableFile } from '@nestjs/common';
import { CONTENT_TYPES, writeCsv, writeCsvRows, type ExportValue } from '#files';
import { Problem } from '../../../calls/problem.js';
import type { Page } from '../../../http/paging.js';
import type { ExportLayout } from './export-columns.js';
import { FileWork } from './file-work.js';
import type { ExportQuery } from './file.schemas.js';

export const MAX_EXPORT_ROWS = { csv: 500_000, xlsx: 50_000 };
/** Small enough that a page holds up orders for only some milliseconds. */
const PAGE = 500;

type Format = keyof typeof MAX_EXPORT_ROWS;
type Search<Item> = (page: { limit: number; after?: number }) => Promise<Page<Item>>;

export interface ExportRequest extends Pick<ExportQuery, 'separator'> {
  format: Format;
  /** For the file's name. */
  date: string | undefined;
  after?: number;
}

function tooLong(format: Format): Problem {
  const limit = MAX_EXPORT_ROWS[format];
  return Problem.tooLarge(limit, {
    en: `More than ${limit} rows match, the most for ${format} (csv takes ${MAX_EXPORT_ROWS.csv}). Narrow the search by side, symbol or account.`,
    vi: `Có hơn ${limit} dòng, vượt giới hạn của ${format} (csv nhận ${MAX_EXPORT_ROWS.csv}). Hãy lọc theo side, symbol hoặc account.`,
  });
}

async function gather<Item, Piece>(
  search: Search<Item>,
  layout: ExportLayout<Item>,
  request: ExportRequest,
  write: (rows: ExportValue[][]) => Piece,
): Promise<Piece[]> {
  const pieces: Piece[] = [];
  let count = 0;
  for (let after = request.after; ;) {
    const { items, next } = await search({ limit: PAGE, after });
    count += items.length;
    if (count > MAX_EXPORT_ROWS[request.format]) throw tooLong(request.format);
    pieces.push(write(items.map((item) => layout.rowOf(item))));
    if (next === null) return pieces;
    after = Number(next);
  }
}

/** A file is made whole before its first byte is sent, so it is either complete or refused. */
@Injectable()
export class Exports {
  constructor(private readonly work: FileWork) {}

  async file<Item>(
    layout: ExportLayout<Item>,
    request: ExportRequest,
    search: Search<Item>,
  ): Promise<StreamableFile> {
    const { format, date } = request;
    const bytes = await this.work.inTurn(() => this[format](layout, request, search));
    const name = date ? `${layout.name}-${date}` : layout.name;
    return new StreamableFile(bytes, {
      type: CONTENT_TYPES[format],
      disposition: `attachment; filename="${name}.${format}"`,
      length: bytes.length,
    });
  }

  private async csv<Item>(
    layout: ExportLayout<Item>,
    request: ExportRequest,
    search: Search<Item>,
  ) {
    const { columns } = layout;
    const separator = request.separator === 'semicolon' ? ';' : ',';
    const write = (rows: ExportValue[][]) => writeCsvRows({ columns, rows }, separator);
    const pieces = await gather(search, layout, request, write);
    return Buffer.concat([writeCsv({ columns, rows: [] }, separator), ...pieces]);
  }

  private async xlsx<Item>(
    layout: ExportLayout<Item>,
    request: ExportRequest,
    search: Search<Item>,
  ) {
    const pages = await gather(search, layout, request, (rows) => JSON.stringify(rows));
    return this.work.inThread('workbook', { name: layout.name, columns: layout.columns, pages });
  }
}
