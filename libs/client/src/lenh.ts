import { AccountClient } from './account.js';
import { Api } from './api.js';

/** The client of one lenh, under one key. */
export class Lenh extends Api {
  account(account: string): AccountClient {
    return new AccountClient(this, account);
  }
}
