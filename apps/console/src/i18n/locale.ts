import { useSyncExternalStore } from 'react';
import { Signal } from '../state/signal.js';

export type Language = 'en' | 'vi';
export type Pair = readonly [en: string, vi: string];
/** Each text is written where it is used, in both languages, so that neither can be left out. */
export type Translate = (...text: Pair) => string;

const STORED = 'lenh.language';
const TRANSLATE: Record<Language, Translate> = { en: (en) => en, vi: (_, vi) => vi };

function preferred(): Language {
  const chosen = localStorage.getItem(STORED) ?? navigator.language;
  return chosen.startsWith('en') ? 'en' : 'vi';
}

export const language = new Signal(preferred());
document.documentElement.lang = language.get();

export function setLanguage(chosen: Language): void {
  localStorage.setItem(STORED, chosen);
  document.documentElement.lang = chosen;
  language.set(chosen);
}

export function useLanguage(): Language {
  return useSyncExternalStore(language.subscribe, language.get);
}

export function useT(): Translate {
  return TRANSLATE[useLanguage()];
}
