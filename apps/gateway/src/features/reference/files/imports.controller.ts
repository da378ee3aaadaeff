import { Controller, Post, Query, Req } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { CONTENT_TYPES } from '#files';
import { Problem } from '../../../calls/problem.js';
import { parseJson } from '../../../http/bodies.js';
import { Changes } from '../../../http/operation.js';
import { callOf } from '../../../http/request.js';
import { parse } from '../../../http/validation.js';
import { instrumentChange, instrumentChanges } from '../instruments/instrument.schemas.js';
import { Instruments } from '../instruments/instruments.service.js';
import { loadAnswer } from '../instruments/load-answer.js';
import { instrumentImportSchema, instrumentsQuery, type InstrumentsQuery } from './file.schemas.js';
import { InstrumentImport } from './instrument-import.js';
import { bytesOf, SmallFiles } from './small-files.js';

const FILE = { schema: { type: 'string', format: 'binary' } };
export const FILE_BODY = { 'text/csv': FILE, [CONTENT_TYPES.xlsx]: FILE };
const CHANGES = z.toJSONSchema(z.array(z.strictObject(instrumentChange.shape)), { io: 'input' });
const JSON_OPENING = /^\s*(\[\s*[{\]]|\{\s*["}])/;

/** It goes below `Changes`, whose summary it would otherwise blank. */
export function Takes(content: Record<string, { schema: object }>): MethodDecorator {
  return ApiOperation({ requestBody: { required: true, content } });
}

/** `curl -d` calls JSON a form, as it does a file. */
function isJson(request: FastifyRequest): boolean {
  const declared = /^application\/([\w.-]+\+)?json\b/i.test(request.headers['content-type'] ?? '');
  return declared || JSON_OPENING.test(bytesOf(request).toString('latin1', 0, 1024));
}

@Controller('v1/admin')
export class ImportsController {
  constructor(
    private readonly instruments: Instruments,
    private readonly instrumentImport: InstrumentImport,
    private readonly files: SmallFiles,
  ) {}

  @Post('instruments')
  @ApiTags('Instruments')
  @Changes(
    'Add or update instruments from JSON, CSV or xlsx, all or nothing',
    instrumentImportSchema,
  )
  @Takes({ 'application/json': { schema: CHANGES }, ...FILE_BODY })
  importInstruments(
    @Query({ schema: instrumentsQuery }) query: InstrumentsQuery,
    @Req() request: FastifyRequest,
  ) {
    return isJson(request)
      ? this.fromJson(request, query)
      : this.files.load(request, query, (call, bytes) =>
          this.instrumentImport.run(call, bytes, query),
        );
  }

  private fromJson(request: FastifyRequest, query: InstrumentsQuery) {
    if (query.priceUnit === 'thousand') {
      throw Problem.invalid('priceUnit', {
        en: 'is for files; prices in JSON are in dong',
        vi: 'chỉ dùng cho tệp; giá trong JSON tính bằng đồng',
      });
    }
    const rule = Object.keys(query).find(
      (name) => !['dryRun', 'priceUnit', 'sheet'].includes(name),
    );
    if (rule) throw Problem.invalid(rule, { en: 'is for files', vi: 'chỉ dùng cho tệp' });
    const changes = parse(instrumentChanges, parseJson(bytesOf(request)), 'body');
    const rows = changes.map((_, index) => index + 1);
    return this.instruments.import(callOf(request, changes), {
      changes,
      dryRun: query.dryRun,
      fromFile: false,
      answer: (plan) => loadAnswer(plan, rows),
    });
  }
}
