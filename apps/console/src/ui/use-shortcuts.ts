import { useEffect, useEffectEvent } from 'react';

/** Names a key by its place, as in `Alt+KeyB`, which no Vietnamese input method changes. */
function chordOf({ altKey, ctrlKey, metaKey, shiftKey, code }: KeyboardEvent): string {
  const held = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift'];
  return [...held.filter(Boolean), code].join('+');
}

/** Shortcuts for the whole screen. They rest while a dialog is open, and `/` while one types. */
export function useShortcuts(shortcuts: Partial<Record<string, () => void>>): void {
  const keyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.defaultPrevented || document.querySelector('dialog[open]')) return;
    const typing = event.target instanceof Element && event.target.matches('input, textarea');
    const run = shortcuts[event.key === '/' && !typing ? '/' : chordOf(event)];
    if (!run) return;
    event.preventDefault();
    run();
  });
  useEffect(() => {
    addEventListener('keydown', keyDown);
    return () => removeEventListener('keydown', keyDown);
  }, []);
}
