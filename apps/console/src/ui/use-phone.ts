import { useSyncExternalStore } from 'react';

function upTo(width: number): () => boolean {
  const query = matchMedia(`(max-width: ${width}px)`);
  const subscribe = (listener: () => void) => {
    query.addEventListener('change', listener);
    return () => query.removeEventListener('change', listener);
  };
  return function useMatch() {
    return useSyncExternalStore(subscribe, () => query.matches);
  };
}

/** The same widths as in styles/phone.css and styles/narrow.css. */
export const usePhone = upTo(760);
export const useNarrow = upTo(1365);
