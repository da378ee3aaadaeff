import { Controller, Post, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Call } from '../../../calls/call.js';
import { Problem } from '../../../calls/problem.js';
import { Changes } from '../../../http/operation.js';
import { parse } from '../../../http/validation.js';
import { byRow } from '../../reference/files/faults.js';
import { FileWork } from '../../reference/files/file-work.js';
import { fileQuery, readingFields, type FileQuery } from '../../reference/files/file.schemas.js';
import { FILE_BODY, Takes } from '../../reference/files/imports.controller.js';
import { Mappings } from '../../reference/files/mappings.service.js';
import { SmallFiles } from '../../reference/files/small-files.js';
import { marginListChangeSchema, marginListRequest } from './credit.schemas.js';
import { MarginList } from './margin-list.js';

const importSchema = marginListChangeSchema.extend(readingFields);

@ApiTags('Credit')
@Controller('v1/admin/margin-list')
export class MarginListImportController {
  constructor(
    private readonly files: SmallFiles,
    private readonly work: FileWork,
    private readonly mappings: Mappings,
    private readonly marginList: MarginList,
  ) {}

  @Post('import')
  @Changes('Replace the margin list from CSV or xlsx', importSchema)
  @Takes(FILE_BODY)
  import(@Query({ schema: fileQuery }) query: FileQuery, @Req() request: FastifyRequest) {
    return this.files.load(request, query, (call, bytes) => this.run(call, bytes, query));
  }

  private async run(call: Call, bytes: Buffer, query: FileQuery) {
    const { dryRun, ...mapping } = await this.mappings.resolve(query);
    const { rows, ...reading } = await this.work.inThread('marginList', { bytes, mapping });
    try {
      const list = parse(
        marginListRequest,
        rows.map(({ record }) => record),
        'file',
      );
      return await this.marginList.replace(call, list, dryRun, reading);
    } catch (error) {
      const isInRows = error instanceof Problem && error.status === 400;
      throw isInRows ? byRow(error, rows, reading.columns) : error;
    }
  }
}
