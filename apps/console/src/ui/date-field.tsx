import { useEffect, useRef, useState } from 'react';
import { calendarDay, parseDay } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Field } from './form.js';

interface Props {
  label: string;
  hint?: string;
  /** As the API writes a day; empty while no whole day is typed. */
  value: string;
  onChange: (day: string) => void;
}

/** Always day first. A browser's own date box follows the browser's language, not the page's. */
export function DateField({ label, hint, value, onChange }: Props) {
  const t = useT();
  const box = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const text = (parseDay(typed) ?? '') === value && typed ? typed : calendarDay(value);
  const invalid = text.trim() !== '' && value === '';
  const complaint = invalid
    ? t('Write a day as 31/12/2026.', 'Nhập ngày theo mẫu 31/12/2026.')
    : '';
  // A form must not be sent as if a mistyped day had been left empty.
  useEffect(() => box.current?.setCustomValidity(complaint), [complaint]);
  const type = (next: string) => {
    setTyped(next);
    onChange(parseDay(next) ?? '');
  };
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <div className="date">
          <input
            id={id}
            ref={box}
            inputMode="numeric"
            maxLength={10}
            placeholder="dd/mm/yyyy"
            aria-invalid={invalid}
            value={text}
            onChange={(event) => type(event.target.value)}
          />
          <input
            type="date"
            tabIndex={-1}
            aria-label={t('Calendar', 'Lịch')}
            value={value}
            onChange={(event) => type(calendarDay(event.target.value))}
          />
        </div>
      )}
    </Field>
  );
}
