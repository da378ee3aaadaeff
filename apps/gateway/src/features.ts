import type { Schema } from '#platform';
import { DNSE_FEATURE } from './dialects/dnse/dnse.module.js';
import { ACCOUNTS_FEATURE } from './features/money/accounts/accounts.module.js';
import { ADJUSTMENTS_FEATURE } from './features/money/adjustments/adjustments.module.js';
import { APPROVALS_FEATURE } from './features/access/approvals/approvals.module.js';
import { AUDIT_FEATURE } from './features/access/audit/audit.module.js';
import { CONDITIONAL_ORDERS_FEATURE } from './features/trading/conditional-orders/conditional-orders.module.js';
import { CONSOLE_FEATURE } from './features/operations/console/console.module.js';
import { CONTROLS_FEATURE } from './features/operations/controls/controls.module.js';
import { CORPORATE_ACTIONS_FEATURE } from './features/reference/corporate-actions/corporate-actions.module.js';
import { CORRECTIONS_FEATURE } from './features/money/corrections/corrections.module.js';
import { CREDIT_FEATURE } from './features/money/credit/credit.module.js';
import { DEMO_FEATURE } from './features/operations/demo/demo.module.js';
import type { Feature } from './features/feature.js';
import { FILES_FEATURE } from './features/reference/files/files.module.js';
import { FUTURES_FEATURE } from './features/money/futures/futures.module.js';
import { HEALTH_FEATURE } from './features/operations/health/health.module.js';
import { IMPORTS_FEATURE } from './features/money/imports/imports.module.js';
import { INCIDENTS_FEATURE } from './features/operations/incidents/incidents.module.js';
import { INSTRUMENTS_FEATURE } from './features/reference/instruments/instruments.module.js';
import { keysFeature } from './features/access/keys/keys.module.js';
import { MARKET_FEATURE } from './features/feeds/market/market.module.js';
import { ORDERS_FEATURE } from './features/trading/orders/orders.module.js';
import { PUT_THROUGHS_FEATURE } from './features/trading/put-throughs/put-throughs.module.js';
import { RELEASES_FEATURE } from './features/trading/releases/releases.module.js';
import { REPORTS_FEATURE } from './features/money/reports/reports.module.js';
import { SEARCH_FEATURE } from './features/trading/search/search.module.js';
import { SETTINGS_FEATURE } from './features/reference/settings/settings.module.js';
import { STATEMENTS_FEATURE } from './features/money/statements/statements.module.js';
import { STREAMS_FEATURE } from './features/feeds/streams/streams.module.js';
import { STREET_FEATURE } from './features/trading/street/street.module.js';
import { TRANSFERS_FEATURE } from './features/money/transfers/transfers.module.js';
import { STORE_SCHEMA } from './store/schema.js';

/** Other brokers' APIs, each translated to the features' own services. */
const DIALECT_FEATURES: Feature[] = [DNSE_FEATURE];

export const DIALECTS = DIALECT_FEATURES.flatMap(({ dialect }) => dialect ?? []);

/** Everything that the gateway does. A new feature is a folder, and a row here. */
export const FEATURES: Feature[] = [
  keysFeature(DIALECTS),
  ORDERS_FEATURE,
  PUT_THROUGHS_FEATURE,
  STREET_FEATURE,
  ACCOUNTS_FEATURE,
  TRANSFERS_FEATURE,
  CORRECTIONS_FEATURE,
  ADJUSTMENTS_FEATURE,
  APPROVALS_FEATURE,
  STATEMENTS_FEATURE,
  REPORTS_FEATURE,
  RELEASES_FEATURE,
  SEARCH_FEATURE,
  INSTRUMENTS_FEATURE,
  FILES_FEATURE,
  IMPORTS_FEATURE,
  FUTURES_FEATURE,
  CORPORATE_ACTIONS_FEATURE,
  CREDIT_FEATURE,
  CONDITIONAL_ORDERS_FEATURE,
  SETTINGS_FEATURE,
  CONTROLS_FEATURE,
  AUDIT_FEATURE,
  MARKET_FEATURE,
  STREAMS_FEATURE,
  INCIDENTS_FEATURE,
  HEALTH_FEATURE,
  DEMO_FEATURE,
  CONSOLE_FEATURE,
  ...DIALECT_FEATURES,
];

export const GATEWAY_SCHEMA: Schema = {
  entities: [...STORE_SCHEMA.entities, ...FEATURES.flatMap(({ schema }) => schema?.entities ?? [])],
  migrations: [
    ...STORE_SCHEMA.migrations,
    ...FEATURES.flatMap(({ schema }) => schema?.migrations ?? []),
  ],
};
