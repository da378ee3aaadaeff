import { Injectable } from '@nestjs/common';
import type { Text } from '#broker';
import { ReadLimits } from '../../../http/read-limits.js';
import { MarketState } from '../../../writer/market-state.js';
import { AccountFeed } from './account-feed.js';
import { ALL, channelNamed, type Channel } from './channels.js';
import { MarketFeed } from './market-feed.js';
import { STREAM_FAULTS } from './messages.js';
import type { Subscriber } from './subscriber.js';
import { MAX_SUBSCRIPTIONS } from './subscriptions.js';

export interface ChannelRequest {
  name: string;
  symbols?: string[] | null;
}

function symbolsFor(channel: Channel, { symbols }: ChannelRequest): string[] {
  return symbols?.length && channel.of !== 'SESSION' ? symbols : [ALL];
}

/** Each method gives the reason if it refuses, and has then changed nothing. */
@Injectable()
export class Subscribing {
  constructor(
    private readonly accountFeed: AccountFeed,
    private readonly marketFeed: MarketFeed,
    private readonly market: MarketState,
    private readonly reads: ReadLimits,
  ) {}

  async subscribe(subscriber: Subscriber, request: ChannelRequest): Promise<Text | null> {
    await this.reads.admit(subscriber.caller);
    const channel = channelNamed(request.name);
    if (!channel) return STREAM_FAULTS.channel(request.name);
    const symbols = symbolsFor(channel, request);
    if (channel.of === 'CANDLES' && symbols.includes(ALL)) return STREAM_FAULTS.needsSymbols;
    const unknown = await this.unknownAmong(symbols);
    if (unknown) return STREAM_FAULTS.symbol(unknown);
    await (channel.of === 'ACCOUNT' ? this.accountFeed : this.marketFeed).serve(subscriber);
    const isAdded = subscriber.subscriptions.add(channel, symbols);
    if (!isAdded) return STREAM_FAULTS.subscriptions(MAX_SUBSCRIPTIONS);
    if (channel.of === 'CANDLES') this.marketFeed.noteChange();
    return null;
  }

  async unsubscribe(subscriber: Subscriber, request: ChannelRequest): Promise<Text | null> {
    await this.reads.admit(subscriber.caller);
    const channel = channelNamed(request.name);
    if (!channel) return STREAM_FAULTS.channel(request.name);
    subscriber.subscriptions.remove(channel, symbolsFor(channel, request));
    if (channel.of === 'CANDLES') this.marketFeed.noteChange();
    return null;
  }

  private async unknownAmong(symbols: string[]): Promise<string | undefined> {
    const unknownIn = ({ instruments }: MarketState['latest']) =>
      symbols.find((symbol) => symbol !== ALL && !instruments.has(symbol));
    return unknownIn(this.market.latest) && unknownIn(await this.market.read());
  }
}
