import { FeatureModule } from '../../feature.js';
import { IncidentsController } from './incidents.controller.js';
import { Incidents } from './incidents.service.js';

@FeatureModule({ controllers: [IncidentsController], providers: [Incidents] })
export class IncidentsModule {}
