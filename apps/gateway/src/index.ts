export type { DemoKeys } from './core/context.js';
export { openApiDocument } from './document.js';
export { createKey } from './keys/key-store.js';
export { setUpGateway, type GatewaySetup } from './setup.js';
export { startGateway, type Gateway, type GatewayOptions } from './start.js';
export { GATEWAY_SCHEMA } from './store/schema.js';
