import { createHmac } from 'node:crypto';
import { createServer } from 'node:http';
import { createKey, type DemoAccess, type Gateway } from '#gateway';
import { Calendar, dayOf, DEFAULT_HOLIDAYS, midnightOf, timeOfDay, type Day } from '#market';
import { SetupError, type Database } from '#platform';
import type { DataFolder } from '../data-folder.js';
import { Lifetime } from '../lifetime.js';
import { listen, LOOPBACK } from '../listen.js';
import { addGateway, setUpClockAndKey, type Context } from '../services.js';
import type { Settings } from '../settings.js';
import { DemoApi } from './api.js';
import { CLIENT_ACCOUNTS } from './catalogue.js';
import { firstOrder, type FirstOrder } from './first-order.js';
import { pastOf } from './past.js';
import { Regulars } from './regulars.js';
import { Director } from './scenes/director.js';
import { seed } from './seed.js';
import { simulate } from './simulation.js';

export interface DemoKeys {
  client: string;
  staff: string;
  ops: string;
  accounts: string[];
}

/** The file gets the starting clock first, then the ops key, and the other keys after seeding. */
type Saved = Partial<DemoKeys> & Pick<Settings, 'clock'> & { firstDay?: Day };

/** Its presence marks the folder as a demo. */
const DEMO_FILE = 'demo.json';
const TOKEN_CHARS = 24;
const OPENING_TIME = timeOfDay('09:15');

/** Decides, while the database is still new, whether it is to be a demo. */
export function markNewFolder(folder: DataFolder, settings: Settings): Promise<void> {
  if (settings.empty) return folder.remove(DEMO_FILE);
  const latest = new Calendar(DEFAULT_HOLIDAYS).onOrBefore(dayOf(Date.now()));
  const begun: Saved = { clock: settings.clock ?? midnightOf(latest) + OPENING_TIME };
  return folder.writeSecret(DEMO_FILE, JSON.stringify(begun));
}

/** A certificate is for the public name, so under TLS the demo's traders get a loopback port of their own. */
async function plainUrlOf({ url, handle }: Gateway, lifetime: Lifetime): Promise<string> {
  if (url.startsWith('http:')) return url;
  const server = createServer(handle);
  const port = await listen(server, LOOPBACK, 0);
  lifetime.defer(() => server.close().closeAllConnections());
  return `http://${LOOPBACK}:${port}`;
}

const STARTING = {
  refused: { en: 'The demo is still starting.', vi: 'Bản dùng thử đang khởi động.' },
};

export class Demo {
  private director: Director | null = null;

  private constructor(
    private readonly folder: DataFolder,
    private saved: Saved,
  ) {}

  /** Null unless the folder holds a demo, whole or begun. */
  static async find(folder: DataFolder): Promise<Demo | null> {
    const text = await folder.readSecret(DEMO_FILE);
    try {
      return text === null ? null : new Demo(folder, { ...(JSON.parse(text) as object) });
    } catch {
      throw new SetupError(`${DEMO_FILE} in ${folder.path} is damaged: start with --empty.`);
    }
  }

  /** This token opens `GET /v1/demo`. It stays the same from one start to the next. */
  get token(): string {
    const hmac = createHmac('sha256', this.saved.ops ?? '').update('demo');
    return hmac.digest('base64url').slice(0, TOKEN_CHARS);
  }

  /** A key given in LENH_OPS_KEY is never written down or printed, so the demo then has its own. */
  async setUp(database: Database, settings: Settings): Promise<void> {
    const clock = settings.clock ?? this.saved.clock;
    const generated = await setUpClockAndKey(database, { ...settings, clock });
    if (this.saved.ops) return;
    const ops = generated ?? (await createKey(database, { role: 'OPS', name: 'Demo ops' })).key;
    await this.save({ ops });
  }

  /** Seeds through a gateway of its own, so that the public one never serves half a demo. */
  async seed(context: Context, signal: AbortSignal): Promise<DemoKeys> {
    const { ops = '', client, staff, accounts = CLIENT_ACCOUNTS } = this.saved;
    if (client && staff) return { ops, client, staff, accounts };
    const seeding = new Lifetime();
    try {
      const { url } = await addGateway(context, seeding, { host: LOOPBACK, port: 0 });
      const api = new DemoApi(url, ops, signal);
      const keys = { ops, ...(await seed(api)), accounts };
      await this.save({ ...keys, firstDay: (await api.market()).tradingDay });
      return keys;
    } finally {
      await seeding.stop();
    }
  }

  /** What the public gateway serves of the demo. */
  offer(keys: DemoKeys): DemoAccess {
    const { firstDay } = this.saved;
    return {
      keys,
      token: this.token,
      pastOf: (symbol) => (firstDay ? pastOf(symbol, firstDay) : []),
      play: (scene, language) => this.director?.play(scene, language) ?? Promise.resolve(STARTING),
    };
  }

  /** Brings the market to life, and gives an order to try, unless the demo's key was revoked. */
  async run(gateway: Gateway, { logger }: Context, lifetime: Lifetime): Promise<FirstOrder | null> {
    const url = await plainUrlOf(gateway, lifetime);
    const api = new DemoApi(url, this.saved.ops ?? '', lifetime.signal);
    const regulars = new Regulars(api);
    this.director = new Director(api, regulars);
    const simulation = simulate(api, regulars, logger, lifetime.signal);
    lifetime.defer(() => simulation.stop());
    return firstOrder(api).catch((err: unknown) => {
      logger.warn({ err }, 'cannot work out an order to try');
      return null;
    });
  }

  private async save(keys: Saved): Promise<void> {
    await this.folder.writeSecret(DEMO_FILE, `${JSON.stringify(keys, null, 2)}\n`);
    this.saved = keys;
  }
}
