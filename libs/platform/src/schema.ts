import type { Schema } from './database.js';
import { HistoryTables1797724800060 } from './migrations/history-tables.js';

export const PLATFORM_SCHEMA: Schema = { entities: [], migrations: [HistoryTables1797724800060] };
