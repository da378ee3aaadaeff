import { Injectable } from '@nestjs/common';
import type { Answer, Call } from '../../calls/call.js';
import { MarketState } from '../../writer/market-state.js';
import { Instruments } from '../instruments/instruments.service.js';
import { byRow } from './faults.js';
import { FileWork } from './file-work.js';
import { PREVIEW_ROWS, type InstrumentsQuery } from './file.schemas.js';

@Injectable()
export class InstrumentImport {
  constructor(
    private readonly instruments: Instruments,
    private readonly market: MarketState,
    private readonly work: FileWork,
  ) {}

  async run(call: Call, bytes: Buffer, { dryRun, ...options }: InstrumentsQuery): Promise<Answer> {
    const onFile = (await this.market.read()).instruments;
    const known = new Map(
      [...onFile].map(([symbol, { venue, kind }]) => [symbol, { venue, kind }]),
    );
    const { reading, rows } = await this.work.inThread('instruments', { bytes, known, ...options });
    const preview = rows.slice(0, PREVIEW_ROWS).map(({ row, record }) => ({ row, ...record }));
    return this.instruments.import(
      call,
      rows.map(({ record }) => record),
      dryRun,
      () => ({ imported: rows.length, ...reading, dryRun, ...(dryRun && { preview }) }),
      (problem) => byRow(problem, rows, reading.columns),
    );
  }
}
