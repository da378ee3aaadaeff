import { Controller, Post, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Changes } from '../../../http/operation.js';
import { fileQuery, type FileQuery } from '../files/file.schemas.js';
import { FILE_BODY, Takes } from '../files/imports.controller.js';
import { SmallFiles } from '../files/small-files.js';
import { ActionImport } from './action-import.js';
import { actionImportSchema } from './action.schemas.js';

@ApiTags('Corporate actions')
@Controller('v1/admin/corporate-actions')
export class ActionImportController {
  constructor(
    private readonly files: SmallFiles,
    private readonly actionImport: ActionImport,
  ) {}

  @Post('import')
  @Changes('Enter corporate actions from CSV or xlsx, all or nothing', actionImportSchema)
  @Takes(FILE_BODY)
  import(@Query({ schema: fileQuery }) query: FileQuery, @Req() request: FastifyRequest) {
    return this.files.load(request, query, (call, bytes) =>
      this.actionImport.run(call, bytes, query),
    );
  }
}
