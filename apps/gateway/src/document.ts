import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { Database } from '#platform';
import { AppModule } from './app.module.js';
import { describeApi } from './http/openapi.js';
import type { Context } from './writer/context.js';

/** What /openapi.json would answer. A preview builds no service, so it needs no database. */
export async function openApiDocument(): Promise<OpenAPIObject> {
  const module = AppModule.on({} as Database, {} as Context);
  const options = { preview: true, logger: false, abortOnError: false } as const;
  return describeApi(await NestFactory.create(module, new FastifyAdapter(), options));
}
