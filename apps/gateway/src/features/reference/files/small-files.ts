import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Call } from '../../../calls/call.js';
import type { Outcome } from '../../../calls/outcome.js';
import { Problem } from '../../../calls/problem.js';
import { callOf } from '../../../http/request.js';
import { Writes } from '../../../writer/writes.js';
import { FileWork } from './file-work.js';
import type { FileQuery } from './file.schemas.js';

export function bytesOf(request: FastifyRequest): Buffer {
  return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
}

/** For the routes whose file is held in memory whole. */
@Injectable()
export class SmallFiles {
  constructor(
    private readonly work: FileWork,
    private readonly writes: Writes,
  ) {}

  /** A file that cannot be read is audited like one that can, by its size and hash. */
  async load<Result extends object>(
    request: FastifyRequest,
    { dryRun }: FileQuery,
    load: (call: Call, bytes: Buffer) => Promise<Outcome<Result>>,
  ): Promise<Outcome<Result>> {
    const bytes = bytesOf(request);
    const call = callOf(request, bytes);
    try {
      return await this.work.inTurn(() => load(call, bytes));
    } catch (error) {
      if (dryRun || !(error instanceof Problem) || error.status >= 429) throw error;
      return this.writes.record<Result>(call, error.refused(call.language));
    }
  }
}
