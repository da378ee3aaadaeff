import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Reads } from '../../../http/operation.js';
import { pageSchema } from '../../../http/paging.js';
import { auditQuery, auditSchema, type AuditQuery } from './audit.schemas.js';
import { Audit } from './audit.service.js';

@ApiTags('Ops')
@Controller('v1/admin')
export class AuditController {
  constructor(private readonly audit: Audit) {}

  @Get('audit')
  @Reads('Who did what, when, and the answer', pageSchema(auditSchema))
  searchAudit(@Query({ schema: auditQuery }) query: AuditQuery) {
    return this.audit.search(query);
  }
}
