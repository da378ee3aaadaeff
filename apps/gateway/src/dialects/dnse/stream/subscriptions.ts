import { ALL, type Channel } from './channels.js';

export const MAX_SUBSCRIPTIONS = 20_000;

/** What one connection listens to. */
export class Subscriptions {
  private readonly topics = new Map<string, { channel: Channel; symbols: Set<string> }>();

  get all() {
    return [...this.topics.values()];
  }

  /** Adds all of the symbols, or none if there would be too many. */
  add(channel: Channel, symbols: string[]): boolean {
    const before = this.topics.get(channel.topic)?.symbols ?? new Set<string>();
    const after = new Set([...before, ...symbols]);
    const count = this.all.reduce((sum, it) => sum + it.symbols.size, 0);
    if (count + after.size - before.size > MAX_SUBSCRIPTIONS) return false;
    this.topics.set(channel.topic, { channel, symbols: after });
    return true;
  }

  remove({ topic }: Channel, symbols: string[]): void {
    const left = this.topics.get(topic)?.symbols ?? new Set();
    for (const symbol of symbols) left.delete(symbol);
    if (left.size === 0 || symbols.includes(ALL)) this.topics.delete(topic);
  }

  covers(topic: string, symbol: string): boolean {
    const symbols = this.topics.get(topic)?.symbols;
    return symbols !== undefined && (symbols.has(symbol) || symbols.has(ALL));
  }
}
