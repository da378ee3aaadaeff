import { useSyncExternalStore } from 'react';

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** The parts of `#/ops/keys`. */
export function useRoute(): string[] {
  return useSyncExternalStore(subscribe, () => location.hash)
    .split('/')
    .slice(1);
}

export function hrefOf(...parts: string[]): string {
  return ['#', ...parts].join('/');
}

export function goTo(...parts: string[]): void {
  location.hash = hrefOf(...parts);
}
