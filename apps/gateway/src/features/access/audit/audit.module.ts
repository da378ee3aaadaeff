import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { AuditController } from './audit.controller.js';
import { Audit } from './audit.service.js';

@Module({ controllers: [AuditController], providers: [Audit] })
export class AuditModule {}

export const AUDIT_FEATURE: Feature = { module: AuditModule };
