import type { ServerResponse } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { Body, Controller, Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import { Queue, Worker } from 'bullmq';
import type { FastifyReply } from 'fastify';
import { Redis } from 'ioredis';
import { Column, DataSource, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import { times } from '../../engine/measure.js';
import { accountName, ACCOUNTS } from '../market.js';
import { serve } from './serve.js';

// The usual design: a TypeORM transaction and a BullMQ job for each order. It is spared keys,
// rules, matching, a ledger, an audit trail and the way back from the exchange.

@Entity()
class Account {
  @PrimaryColumn('text') account!: string;
  @Column('float8') cash!: number;
  @Column('float8') held!: number;
}

@Entity()
class Order {
  @PrimaryGeneratedColumn('increment', { type: 'bigint' }) id!: string;
  @Index() @Column('text') account!: string;
  @Column('text') symbol!: string;
  @Column('text') side!: string;
  @Column('integer') price!: number;
  @Column('integer') quantity!: number;
  @Column('text') status!: string;
}

type Terms = Pick<Order, 'symbol' | 'side' | 'price' | 'quantity'>;

const { DATABASE_URL: url, REDIS_URL: redisUrl = '' } = process.env;
const database = new DataSource({
  type: 'postgres',
  url,
  entities: [Account, Order],
  synchronize: true,
});
await database.initialize();
await database.manager.insert(
  Account,
  times(ACCOUNTS, (index) => ({ account: accountName(index), cash: 1e15, held: 0 })),
);

const streams = new Map<string, ServerResponse>();
let unanswered = 0;

async function acknowledge({ id, account }: Order): Promise<void> {
  await database.manager.update(Order, { id }, { status: 'OPEN' });
  streams
    .get(account)
    ?.write(`event: order\ndata: ${JSON.stringify({ id, cause: 'ACCEPTED' })}\n\n`);
  unanswered -= 1;
}

const connection = new Redis(redisUrl, { maxRetriesPerRequest: null });
const queue = new Queue<Order>('orders', {
  connection,
  defaultJobOptions: { removeOnComplete: true },
});
// One job at a time, since an exchange takes orders in sequence.
new Worker<Order>('orders', (job) => acknowledge(job.data), { connection });

@Controller('v1')
class Plain {
  @Post('accounts/:account/orders')
  @HttpCode(202)
  async place(@Param('account') account: string, @Body() { symbol, side, price, quantity }: Terms) {
    const order = await database.transaction(async (manager) => {
      const lock = { mode: 'pessimistic_write' } as const;
      const funds = await manager.findOneOrFail(Account, { where: { account }, lock });
      const held = funds.held + price * quantity;
      if (held > funds.cash) throw new Error('Not enough cash');
      await manager.update(Account, { account }, { held });
      return manager.save(
        manager.create(Order, { account, symbol, side, price, quantity, status: 'PENDING_NEW' }),
      );
    });
    unanswered += 1;
    await queue.add('order', order);
    return order;
  }

  @Get('accounts/:account/events')
  events(@Param('account') account: string, @Res() reply: FastifyReply) {
    const response = reply.hijack().raw.writeHead(200, { 'content-type': 'text/event-stream' });
    response.write(':\n\n');
    streams.set(account, response);
    response.once('close', () => streams.get(account) === response && streams.delete(account));
  }

  @Post('admin/link/flush')
  @HttpCode(200)
  async flush() {
    while (unanswered > 0) await delay(2);
    return {};
  }
}

await serve(Plain);
