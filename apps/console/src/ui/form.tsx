import { useId, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { useT, type Pair, type Translate } from '../i18n/locale.js';

/** What a field shows, and where it reports a change. */
export interface Control<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

interface FormProps extends Omit<ComponentProps<'form'>, 'onSubmit'> {
  onSubmit: () => void;
}

export function Form({ onSubmit, onKeyDown, ...rest }: FormProps) {
  const keyDown = (event: KeyboardEvent<HTMLFormElement>) => {
    // An Enter that is held down must not run on into the next form.
    if (event.key === 'Enter' && event.repeat) event.preventDefault();
    else onKeyDown?.(event);
  };
  return (
    <form
      className="form"
      autoComplete="off"
      onKeyDown={keyDown}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit();
      }}
      {...rest}
    />
  );
}

interface FieldProps {
  label: string;
  unit?: string;
  hint?: ReactNode;
  children: (id: string) => ReactNode;
}

export function Field({ label, unit, hint, children }: FieldProps) {
  const id = useId();
  return (
    <div className="field">
      <div className="field-head">
        <span>
          <label htmlFor={id}>{label}</label> {unit && `(${unit})`}
        </span>
        {hint && <span className="hint">{hint}</span>}
      </div>
      {children(id)}
    </div>
  );
}

interface TextProps extends Omit<ComponentProps<'input'>, 'onChange' | 'value'>, Control<string> {
  label: string;
  hint?: ReactNode;
}

export function TextField({ label, hint, onChange, ...rest }: TextProps) {
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <input id={id} spellCheck={false} onChange={(e) => onChange(e.target.value)} {...rest} />
      )}
    </Field>
  );
}

export function WholeField(props: TextProps) {
  return <TextField inputMode="numeric" {...props} />;
}

export function ReasonField(props: Omit<TextProps, 'label'> & { label?: string }) {
  const t = useT();
  return <TextField label={t('Reason', 'Lý do')} maxLength={500} {...props} />;
}

export function FileField(props: { file: File | null; onChange: (file: File | null) => void }) {
  const t = useT();
  return (
    <Field label={t('CSV or Excel file', 'Tệp CSV hoặc Excel')}>
      {(id) => (
        <span className="button file">
          <span className="clip">{props.file?.name ?? t('Choose…', 'Chọn tệp…')}</span>
          <input
            id={id}
            type="file"
            accept=".csv,.txt,.tsv,.xlsx"
            onChange={(event) => {
              props.onChange(event.target.files?.[0] ?? null);
              // The same file can then be chosen again, after it has been corrected.
              event.target.value = '';
            }}
          />
        </span>
      )}
    </Field>
  );
}

/** Keeps one value, and gives the props that bind a field to it. */
export function useField<Value>(initial: Value): [Value, Control<Value>] {
  const [value, onChange] = useState(initial);
  return [value, { value, onChange }];
}

/** Keeps a form's values, and binds a field to one of them. `onEdit` hears of each change. */
export function useFields<Values extends object>(initial: Values, onEdit?: () => void) {
  const [values, setValues] = useState(initial);
  const bind = <Name extends keyof Values>(name: Name) => ({
    value: values[name],
    onChange: (value: Values[Name]) => {
      onEdit?.();
      setValues((now) => ({ ...now, [name]: value }));
    },
  });
  return [values, bind, setValues] as const;
}

/** The choices of a list of words, in the reader's language. */
export function optionsOf<Value extends string>(words: Record<Value, Pair>, t: Translate) {
  return Object.entries<Pair>(words).map(([value, pair]) => [value as Value, t(...pair)] as const);
}

export function SearchBox({ label, onChange, ...rest }: Omit<TextProps, 'hint'>) {
  return (
    <input
      type="search"
      className="search"
      aria-label={label}
      placeholder={label}
      maxLength={100}
      spellCheck={false}
      onChange={(event) => onChange(event.target.value)}
      {...rest}
    />
  );
}

export interface ChoiceProps<Value extends string> {
  label: string;
  value: Value | undefined;
  options: readonly (readonly [value: Value, text: string])[];
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>(props: ChoiceProps<Value>) {
  const { label, value, options, onChange } = props;
  return (
    <Field label={label}>
      {(id) => (
        <select id={id} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A row of radio buttons, so the arrow keys move through it. */
export function Segments<Value extends string>(props: ChoiceProps<Value>) {
  const { label, value, options, onChange } = props;
  const name = useId();
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option} data-value={option}>
          <input
            type="radio"
            name={name}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}

export function Checkbox({ label, value, onChange }: Control<boolean> & { label: string }) {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={value} onChange={(e) => onChange(e.target.checked)} />
      {label}
    </label>
  );
}
