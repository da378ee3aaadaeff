import { Module } from '@nestjs/common';
import type { Feature } from '../feature.js';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { AccountImport } from './account-import.js';
import { Exports } from './exports.service.js';
import { FileWork } from './file-work.js';
import { ImportsController } from './imports.controller.js';
import { InstrumentImport } from './instrument-import.js';

@Module({
  imports: [InstrumentsModule],
  controllers: [ImportsController],
  providers: [FileWork, InstrumentImport, AccountImport, Exports],
  exports: [Exports],
})
export class FilesModule {}

export const FILES_FEATURE: Feature = { module: FilesModule };
