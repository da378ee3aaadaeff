import { useEffect, useState } from 'react';
import { me } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { useSignal } from '../state/signal.js';
import { readList } from '../state/stored.js';
import { toast } from '../ui/toasts.js';

const MAX_WATCHED = 100;

const read = (name: string) => readList(localStorage, name).filter((it) => typeof it === 'string');

/** The symbols that this key watches in this browser. */
export function useWatchList(): [symbols: string[], toggle: (symbol: string) => void] {
  const t = useT();
  const name = `lenh.watched.${useSignal(me)?.id}`;
  const [symbols, setSymbols] = useState(() => read(name));
  useEffect(() => {
    const followOtherTabs = () => setSymbols(read(name));
    addEventListener('storage', followOtherTabs);
    return () => removeEventListener('storage', followOtherTabs);
  }, [name]);

  const toggle = (symbol: string) => {
    const next = symbols.includes(symbol)
      ? symbols.filter((it) => it !== symbol)
      : [...symbols, symbol];
    if (next.length > MAX_WATCHED) {
      return toast(
        'bad',
        t(
          `You can watch ${MAX_WATCHED} symbols at most.`,
          `Chỉ theo dõi được tối đa ${MAX_WATCHED} mã.`,
        ),
      );
    }
    localStorage.setItem(name, JSON.stringify(next));
    setSymbols(next);
  };
  return [symbols, toggle];
}
