import { Controller, Get, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Language } from '#broker';
import type { Call } from '../../../calls/call.js';
import { Changes, Reads } from '../../../http/operation.js';
import { pageQuery, pageSchema, type PageQuery } from '../../../http/paging.js';
import { TheCall, TheId, TheLanguage } from '../../../http/request.js';
import { ChangesOrWaits } from '../../access/approvals/approval.schemas.js';
import { fileQuery, type FileQuery } from '../../reference/files/file.schemas.js';
import { FILE_BODY, Takes } from '../../reference/files/imports.controller.js';
import { accountImportSchema, importSchema, undoQuery, type UndoQuery } from './import.schemas.js';
import { Imports } from './imports.service.js';

@ApiTags('Accounts')
@Controller('v1/admin')
export class AccountImportsController {
  constructor(private readonly imports: Imports) {}

  @Post('accounts/import')
  @ChangesOrWaits(
    'Open accounts with their balances from CSV or xlsx, all or nothing',
    accountImportSchema,
  )
  @Takes(FILE_BODY)
  importAccounts(
    @TheCall() call: Call,
    @Query({ schema: fileQuery }) query: FileQuery,
    @Req() request: FastifyRequest,
  ) {
    return this.imports.load(call, request.raw, { ...query, wait: true });
  }

  @Post('imports')
  @Changes('Begin the same import of accounts, without waiting for its end', importSchema, 202)
  @Takes(FILE_BODY)
  begin(
    @TheCall() call: Call,
    @Query({ schema: fileQuery }) query: FileQuery,
    @Req() request: FastifyRequest,
  ) {
    return this.imports.load(call, request.raw, { ...query, wait: false });
  }

  @Get('imports')
  @Reads('The imports of accounts, without dry runs', pageSchema(importSchema))
  list(@Query({ schema: pageQuery }) query: PageQuery, @TheLanguage() language: Language) {
    return this.imports.list(query, language);
  }

  @Get('imports/:id')
  @Reads('An import of accounts, with its progress or its result', importSchema)
  read(@TheId() id: number, @TheLanguage() language: Language) {
    return this.imports.read(id, language);
  }

  @Post('imports/:id/undo')
  @Changes('Stop or undo an import, unless one of its accounts has been used', importSchema)
  undo(
    @TheCall() call: Call,
    @TheId() id: number,
    @Query({ schema: undoQuery }) query: UndoQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const status = query.wait ? 200 : 202;
    reply.code(status);
    return this.imports.undo({ ...call, status }, id, query);
  }
}
