import { useEffect, useState } from 'react';

const TYPING_PAUSE_MS = 150;

/** The value once it has stopped changing, so that not every keystroke becomes a request. */
export function useSettled<Value extends string | number | null>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
