import type { EntitySchema } from 'typeorm';
import type { Schema } from '#platform';
import { API_KEYS, AUDIT } from './access-tables.js';
import { ACCOUNTS, LEDGER, ORDERS, POSITIONS, TRADES } from './client-tables.js';
import { INSTRUMENT_CHANGES, INSTRUMENTS } from './market-tables.js';
import { DnseTables1797724800020 } from './migrations/dnse-tables.js';
import { FuturesColumns1797724800010 } from './migrations/futures-columns.js';
import { GatewayTables1797724800003 } from './migrations/gateway-tables.js';

const QUERIED = [
  ACCOUNTS,
  POSITIONS,
  ORDERS,
  TRADES,
  LEDGER,
  INSTRUMENTS,
  INSTRUMENT_CHANGES,
  API_KEYS,
  AUDIT,
];

export const GATEWAY_SCHEMA: Schema = {
  entities: QUERIED.map(({ entity }) => entity as EntitySchema),
  migrations: [GatewayTables1797724800003, FuturesColumns1797724800010, DnseTables1797724800020],
};
