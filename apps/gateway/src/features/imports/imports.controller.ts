import { Controller, Get, Param, Post, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Call } from '../../calls/call.js';
import { TheCall } from '../../http/answers.js';
import * as field from '../../http/fields.js';
import { Changes, PublishedAs, Reads } from '../../http/operation.js';
import { pageQuery, pageSchema, type PageQuery } from '../../http/paging.js';
import { callOf, languageOf } from '../../http/request.js';
import { ChangesOrWaits } from '../approvals/approval.schemas.js';
import { fileQuery, type FileQuery } from '../files/file.schemas.js';
import { FILE_BODY, Takes } from '../files/imports.controller.js';
import {
  accountImportSchema,
  importSchema,
  undoQuery,
  type AccountsQuery,
  type UndoQuery,
} from './import.schemas.js';
import { Imports } from './imports.service.js';

@ApiTags('Accounts')
@PublishedAs('ImportsController')
@Controller('v1/admin')
export class AccountImportsController {
  constructor(private readonly imports: Imports) {}

  @Post('accounts/import')
  @ChangesOrWaits(
    'Open accounts with their balances from CSV or xlsx, all or nothing',
    accountImportSchema,
  )
  @Takes(FILE_BODY)
  importAccounts(@Query({ schema: fileQuery }) query: FileQuery, @Req() request: FastifyRequest) {
    return this.load(request, { ...query, wait: true });
  }

  @Post('imports')
  @Changes('Begin the same import of accounts, without waiting for its end', importSchema, 202)
  @Takes(FILE_BODY)
  begin(@Query({ schema: fileQuery }) query: FileQuery, @Req() request: FastifyRequest) {
    return this.load(request, { ...query, wait: false });
  }

  @Get('imports')
  @Reads('The imports of accounts, without dry runs', pageSchema(importSchema))
  list(@Query({ schema: pageQuery }) query: PageQuery, @Req() request: FastifyRequest) {
    return this.imports.list(query, languageOf(request));
  }

  @Get('imports/:id')
  @Reads('An import of accounts, with its progress or its result', importSchema)
  read(@Param('id', { schema: field.id }) id: number, @Req() request: FastifyRequest) {
    return this.imports.read(id, languageOf(request));
  }

  @Post('imports/:id/undo')
  @Changes('Stop or undo an import, unless one of its accounts has been used', importSchema)
  undo(
    @TheCall() call: Call,
    @Param('id', { schema: field.id }) id: number,
    @Query({ schema: undoQuery }) query: UndoQuery,
  ) {
    return this.imports.undo(call, id, query);
  }

  private load(request: FastifyRequest, query: AccountsQuery) {
    return this.imports.load(callOf(request), request.raw, query);
  }
}
