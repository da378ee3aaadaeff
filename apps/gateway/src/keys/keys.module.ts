import { Module } from '@nestjs/common';
import { KeysController } from './keys.controller.js';
import { Keys } from './keys.service.js';

@Module({ controllers: [KeysController], providers: [Keys], exports: [Keys] })
export class KeysModule {}
