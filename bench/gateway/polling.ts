import { ratio, whole, type Finding } from '../engine/measure.js';
import { BOT_CONNECTIONS, type Bot } from './load/bot.js';
import { accountName } from './market.js';
import type { Rig } from './rig.js';
import { medians, ROUNDS, WINDOW_SECONDS } from './rounds.js';
import type { Subject } from './subject.js';

const BOT_ACCOUNT = 1;

async function newBot(lenh: Subject, limited: boolean): Promise<Bot> {
  const { key } = await lenh.call<{ key: string }>('POST', '/v1/admin/keys', {
    role: 'CLIENT',
    name: 'bot',
    accounts: [accountName(BOT_ACCOUNT)],
    ...(!limited && { readsPerSecond: null }),
  });
  return { key, account: BOT_ACCOUNT, limited };
}

/** Everyone's orders, while one client polls its account as fast as it can. */
export async function besideABot(
  rig: Rig,
  seconds = WINDOW_SECONDS,
  rounds = ROUNDS,
): Promise<Finding[]> {
  const lenh = await rig.lenh();
  const rate = (bot?: Bot) => async () => (await rig.floodBeside(lenh, seconds, bot)).perSecond;
  const { alone, limited, unlimited } = await medians(
    {
      alone: rate(),
      limited: rate(await newBot(lenh, true)),
      unlimited: rate(await newBot(lenh, false)),
    },
    { rounds, warmUps: 1 },
  );
  const against = (figure: number, other: number) => `${whole(figure)}/s against ${whole(other)}/s`;
  return [
    ratio(
      `Beside a bot that polls on ${BOT_CONNECTIONS} connections, against no bot`,
      limited / alone,
      'at least',
      0.8,
      against(limited, alone),
    ),
    {
      name: 'The same, against a bot whose key has no limit',
      figure: `${(limited / unlimited).toFixed(2)}×`,
      detail: against(limited, unlimited),
      target: 'none',
      met: true,
    },
  ];
}
