import type { MarketEvent, StreamState } from '#client';
import { api, signOutIfRefused } from '../api/session.js';

export interface Listener {
  onEvents(events: MarketEvent[]): void;
  onState(state: StreamState): void;
}

type Message = { events: MarketEvent[] } | { state: StreamState } | 'hello';

const NAME = 'lenh.market';

/** Reads the stream, and hands on together the events that arrived together. */
async function read(publish: (message: Message) => void, signal: AbortSignal): Promise<void> {
  // A message, unlike a timer, is not slowed down in a hidden tab.
  const { port1, port2 } = new MessageChannel();
  const events: MarketEvent[] = [];
  port1.onmessage = () => publish({ events: events.splice(0) });
  const onState = (state: StreamState) => state !== 'closed' && publish({ state });
  try {
    for await (const event of api().marketEvents({ signal, onState })) {
      if (events.push(event) === 1) port2.postMessage(null);
    }
  } catch (error) {
    publish({ state: 'closed' });
    signOutIfRefused(error);
  } finally {
    port1.close();
  }
}

/**
 * A browser opens about six connections to a host, so all tabs share one market stream: the tab
 * that holds a lock reads it and tells the others, and when it goes another takes over.
 */
export function followMarket(listener: Listener, signal: AbortSignal): void {
  const hear = (message: Message) => {
    if (message === 'hello' || signal.aborted) return;
    if ('events' in message) listener.onEvents(message.events);
    else listener.onState(message.state);
  };
  // Pages that are served without TLS have no locks, except on localhost.
  if (!isSecureContext) return void read(hear, signal);

  const channel = new BroadcastChannel(NAME);
  let leading: StreamState | null = null;
  channel.onmessage = ({ data }: MessageEvent<Message>) => {
    if (data === 'hello' && leading) channel.postMessage({ state: leading });
    hear(data);
  };
  const publish = (message: Message) => {
    if (signal.aborted) return;
    if (message !== 'hello' && 'state' in message) leading = message.state;
    channel.postMessage(message);
    hear(message);
  };
  signal.addEventListener('abort', () => channel.close());
  publish('hello');
  // The request is rejected if this tab stops following before its turn comes.
  navigator.locks.request(NAME, { signal }, () => read(publish, signal)).catch(() => undefined);
}
