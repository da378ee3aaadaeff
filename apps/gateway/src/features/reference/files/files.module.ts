import { FeatureModule } from '../../feature.js';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { Exports } from './exports.service.js';
import { FileWork } from './file-work.js';
import { ImportsController } from './imports.controller.js';
import { InstrumentImport } from './instrument-import.js';
import { MappingsController } from './mappings.controller.js';
import { MAPPINGS, Mappings } from './mappings.service.js';
import { MappingTable1797724800500 } from './migrations/mapping-table.js';
import { SmallFiles } from './small-files.js';

@FeatureModule({
  imports: [InstrumentsModule],
  controllers: [ImportsController, MappingsController],
  providers: [FileWork, SmallFiles, InstrumentImport, Mappings, Exports],
  exports: [FileWork, SmallFiles, Mappings, Exports],
  schema: { entities: [MAPPINGS], migrations: [MappingTable1797724800500] },
})
export class FilesModule {}
