import { DERIVATIVE_ACCOUNT } from './derivative-account.js';
import { STOCK_ACCOUNT } from './stock-account.js';
import type { SubAccount } from './sub-account.js';

export const SUB_ACCOUNTS: SubAccount[] = [STOCK_ACCOUNT, DERIVATIVE_ACCOUNT];
