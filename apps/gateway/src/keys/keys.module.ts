import { Module } from '@nestjs/common';
import { DnseKeys } from '../dnse/dnse-keys.js';
import { KeysController } from './keys.controller.js';
import { Keys } from './keys.service.js';

@Module({ controllers: [KeysController], providers: [Keys, DnseKeys], exports: [Keys, DnseKeys] })
export class KeysModule {}
