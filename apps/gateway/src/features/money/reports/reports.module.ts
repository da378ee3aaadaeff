import { FeatureModule } from '../../feature.js';
import { FilesModule } from '../../reference/files/files.module.js';
import { ReportsController } from './reports.controller.js';
import { Reports } from './reports.service.js';

@FeatureModule({ imports: [FilesModule], controllers: [ReportsController], providers: [Reports] })
export class ReportsModule {}
