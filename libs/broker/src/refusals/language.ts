import type { RefusalCode, Violation } from './refusals.js';

export type Language = 'en' | 'vi';
export type Text = Record<Language, string>;

export type Wording = {
  [Code in RefusalCode]: (violation: Extract<Violation, { code: Code }>, say: Style) => Text;
};

/** Writes figures in the reader's language. */
export interface Style {
  number(value: number): string;
  /** A sentence that offers the nearest valid values; empty without any. */
  nearest(values: readonly number[]): string;
}

function style(language: Language, locale: string, or: string, lead: string): [Language, Style] {
  const format = new Intl.NumberFormat(locale, { maximumFractionDigits: 6 });
  const number = (value: number) => format.format(value);
  const nearest = (values: readonly number[]) =>
    values.length > 0 ? ` ${lead} ${values.map(number).join(or)}.` : '';
  return [language, { number, nearest }];
}

export const STYLES = Object.fromEntries([
  style('en', 'en-US', ' or ', 'Nearest valid:'),
  style('vi', 'vi-VN', ' hoặc ', 'Giá trị hợp lệ gần nhất:'),
]) as Record<Language, Style>;

/** What is wrong with a field, in both languages. */
export function fault<Field extends string>(field: Field, en: string, vi: string) {
  return { field, detail: { en, vi } };
}
