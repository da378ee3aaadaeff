import { Body, Controller, Delete, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import * as field from '../http/fields.js';
import { Changes, Reads } from '../http/operation.js';
import { pageQuery, pageSchema, type PageQuery } from '../http/paging.js';
import { callerOf, callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import { says } from '../http/validation.js';
import { ROLES } from '../store/access-tables.js';
import { Keys, keyView } from './keys.service.js';

const MAX_ACCOUNTS_PER_KEY = 1000;

const keyRequest = z
  .strictObject({
    role: field.word(ROLES),
    name: field.text(200),
    accounts: z.array(field.accountNumber).max(MAX_ACCOUNTS_PER_KEY).optional(),
    ordersPerSecond: z.int().min(1).max(1e9).nullable().optional(),
    dialect: field.word(['DNSE']).optional().describe("A key for DNSE's routes, and for no other."),
  })
  .refine(({ dialect, role, accounts }) => !dialect || (role === 'CLIENT' && accounts?.length), {
    path: ['dialect'],
    ...says('needs the role CLIENT and an account', 'cần vai trò CLIENT và ít nhất một tài khoản'),
  })
  .refine(({ role, accounts }) => role === 'CLIENT' || !accounts?.length, {
    path: ['accounts'],
    ...says('only a CLIENT key is limited to accounts', 'chỉ khóa CLIENT mới gắn với tài khoản'),
  });

const keySchema = z
  .object({
    id: z.string(),
    role: z.enum(ROLES),
    name: z.string(),
    accounts: z.array(z.string()),
    ordersPerSecond: z.int().nullable(),
    revoked: z.boolean(),
  })
  .meta({ id: 'Key' });

const secret = z.string().nullable().optional();
const newKeySchema = z.object({
  id: z.string(),
  key: secret.describe('Shown once: a repeat of the request gives null. A DNSE key has none.'),
  apiKey: z.string().optional().describe('DNSE only.'),
  apiSecret: secret.describe('DNSE only; shown once.'),
  otpSecret: secret.describe('DNSE only; shown once. In Base32, for RFC 6238 passcodes.'),
});

@ApiTags('Keys')
@Controller('v1')
export class KeysController {
  constructor(
    private readonly keys: Keys,
    private readonly responder: Responder,
  ) {}

  @Get('me')
  @Reads("The caller's own key: its role and accounts", keySchema)
  me(@Req() request: FastifyRequest) {
    return keyView(callerOf(request));
  }

  @Get('admin/keys')
  @Reads('List keys', pageSchema(keySchema))
  list(@Query({ schema: pageQuery }) query: PageQuery) {
    return this.keys.list(query);
  }

  @Post('admin/keys')
  @Changes('Make a key', newKeySchema, 201)
  create(
    @Body({ schema: keyRequest }) body: z.output<typeof keyRequest>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.keys.create(callOf(request, body), body));
  }

  @Delete('admin/keys/:id')
  @Changes('Revoke a key', keySchema)
  revoke(
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.keys.revoke(callOf(request), id));
  }
}
