import { hourAndMinute } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { PHASE_WORDS } from '../i18n/words.js';
import { holds, type Span } from './spans.js';

interface Props {
  name: string;
  spans: readonly Span[];
  now: number;
  /** How far along the day an instant is, from 0 to 100. */
  place: (instant: number) => number;
  status: string;
  left: string;
  warn?: boolean;
}

const SHORT_NAMES: Partial<Record<Span['phase'], string>> = {
  OPENING_AUCTION: 'ATO',
  CLOSING_AUCTION: 'ATC',
  PLO_CALL: 'PLO',
  PLO_CONTINUOUS: '',
  PCA: '',
  CLOSED: '',
};

export function Lane({ name, spans, now, place, status, left, warn }: Props) {
  const t = useT();
  const between = (from: number, until: number) => ({
    left: `${place(from)}%`,
    width: `${place(until) - place(from)}%`,
  });
  return (
    <div className="lane" role="group" aria-label={name}>
      <b>{name}</b>
      <span className={warn ? 'warn-text' : undefined}>{status}</span>
      <time>{left}</time>
      <div className="track" aria-hidden>
        {spans.map((span) => {
          const words = t(...PHASE_WORDS[span.phase]);
          const hours = `${hourAndMinute(span.from)}–${hourAndMinute(span.until)}`;
          return (
            <span
              key={span.from}
              className={holds(span, now) ? 'current' : undefined}
              data-phase={span.phase}
              style={between(span.from, span.until)}
              title={`${words} ${hours} ${span.types.join(', ')}`}
            >
              {SHORT_NAMES[span.phase] ?? words}
            </span>
          );
        })}
        {spans.map(
          ({ lockedFrom, until }) =>
            lockedFrom && <i key={until} className="lock" style={between(lockedFrom, until)} />,
        )}
        <i className="now" style={{ left: `${place(now)}%` }} />
      </div>
    </div>
  );
}
