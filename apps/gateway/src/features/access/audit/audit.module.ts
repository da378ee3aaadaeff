import { FeatureModule } from '../../feature.js';
import { AuditController } from './audit.controller.js';
import { Audit } from './audit.service.js';

@FeatureModule({ controllers: [AuditController], providers: [Audit] })
export class AuditModule {}
