import { Global, Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module.js';
import { Access } from './access.js';
import { ProblemFilter } from './problem.filter.js';
import { Responder } from './responder.js';

@Global()
@Module({
  imports: [KeysModule],
  providers: [Access, ProblemFilter, Responder],
  exports: [Responder],
})
export class HttpModule {}
