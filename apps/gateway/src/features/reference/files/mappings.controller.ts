import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Call } from '../../../calls/call.js';
import { Changes, Reads } from '../../../http/operation.js';
import { pageSchema } from '../../../http/paging.js';
import { TheCall } from '../../../http/request.js';
import {
  mappingName,
  mappingsQuery,
  savedMapping,
  type MappingsQuery,
  type SavedMapping,
} from './mapping.schemas.js';
import { Mappings } from './mappings.service.js';

@ApiTags('Files')
@Controller('v1/admin/mappings')
export class MappingsController {
  constructor(private readonly mappings: Mappings) {}

  @Post()
  @Changes('Save how a file is to be read, in place of any mapping of that name', savedMapping)
  save(@TheCall() call: Call, @Body({ schema: savedMapping }) body: SavedMapping) {
    return this.mappings.save(call, body);
  }

  @Get()
  @Reads('The saved mappings, by name', pageSchema(savedMapping))
  list(@Query({ schema: mappingsQuery }) query: MappingsQuery) {
    return this.mappings.list(query);
  }

  @Get(':name')
  @Reads('A saved mapping', savedMapping)
  read(@Param('name', { schema: mappingName }) name: string) {
    return this.mappings.read(name);
  }

  @Delete(':name')
  @Changes('Delete a saved mapping', savedMapping)
  remove(@TheCall() call: Call, @Param('name', { schema: mappingName }) name: string) {
    return this.mappings.remove(call, name);
  }
}
