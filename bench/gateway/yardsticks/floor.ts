import { Body, Controller, HttpCode, Param, Post } from '@nestjs/common';
import { serve } from './serve.js';

/** Nest on Fastify, answering with no work. */
@Controller('v1')
class Floor {
  @Post('accounts/:account/orders')
  @HttpCode(202)
  place(@Param('account') account: string, @Body() order: object) {
    return { id: '1', account, ...order };
  }

  @Post('admin/link/flush')
  @HttpCode(200)
  flush() {
    return {};
  }
}

await serve(Floor);
