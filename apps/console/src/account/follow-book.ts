import type { AccountEvent } from '#client';
import { api, queries, signOutIfRefused } from '../api/session.js';
import { Signal } from '../state/signal.js';
import { applyEvent, type Book } from './book.js';

const PAINT_MS = 50;

export const accountStreamIsDown = new Signal(false);

/**
 * Keeps a book current until the function that it gives is called. A hidden tab gives up its
 * connection, of which a browser has few, and later resumes where it stopped.
 */
export function followBook(
  first: Book,
  onBook: (book: Book) => void,
  onEvent: (event: AccountEvent) => void,
): () => void {
  let book = first;
  let stop = new AbortController();
  let painting: number | undefined;

  const paint = () => {
    painting = undefined;
    onBook(book);
  };
  const read = async (signal: AbortSignal) => {
    const { account, lastEventId: after } = book.account;
    const onState = (state: string) => {
      if (!signal.aborted) accountStreamIsDown.set(state === 'reconnecting' || state === 'closed');
    };
    for await (const event of api().accountEvents(account, { after, signal, onState })) {
      if (event.type === 'reset') void queries.invalidateQueries();
      book = applyEvent(book, event);
      painting ??= setTimeout(paint, PAINT_MS);
      onEvent(event);
    }
  };
  const restart = () => {
    stop.abort();
    stop = new AbortController();
    if (!document.hidden) read(stop.signal).catch(signOutIfRefused);
  };

  restart();
  document.addEventListener('visibilitychange', restart);
  return () => {
    document.removeEventListener('visibilitychange', restart);
    stop.abort();
    clearTimeout(painting);
    accountStreamIsDown.set(false);
  };
}
