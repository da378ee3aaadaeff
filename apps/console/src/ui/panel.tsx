import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Stands in the title's place. */
  head?: ReactNode;
  count?: number;
  tools?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Panel({ title, head, count, tools, className = '', children }: Props) {
  return (
    <section className={`panel ${className}`} aria-label={title}>
      <header>
        {head ?? <h2>{title}</h2>}
        {!!count && <span className="count">{count}</span>}
        <div className="tools">{tools}</div>
      </header>
      {children}
    </section>
  );
}

interface StatProps {
  label: string;
  tone?: string;
  children: ReactNode;
}

export function Stat({ label, tone, children }: StatProps) {
  return (
    <div className="stat" role="group" aria-label={label}>
      <span>{label}</span>
      <b className={tone}>{children}</b>
    </div>
  );
}

export type BadgeTone = 'good' | 'bad' | 'warn' | 'info' | 'neutral';

export function Badge({ tone = 'neutral', children }: { tone?: BadgeTone; children: ReactNode }) {
  return <span className={`badge ${tone}`}>{children}</span>;
}
