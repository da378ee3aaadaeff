import { useRef, useState } from 'react';
import { LenhError, type CallOptions } from '#client';
import { explain, outcomeIsUnknown } from '../api/failures.js';
import { queries, signOutIfRefused } from '../api/session.js';
import { useT, type Pair } from '../i18n/locale.js';
import { toast } from './toasts.js';

export interface Progress {
  busy: boolean;
  error: Error | null;
}

interface Options<Input, Result> {
  /** Names the write among all others. */
  name: string;
  send: (input: Input, options: CallOptions) => Promise<Result>;
  onDone?: (result: Result, input: Input) => void;
  /** The first words of the keys of the queries that it makes stale. */
  refreshes?: string[];
  /** For a button with no form around it to show a refusal. */
  toastFailure?: boolean;
}

const DONE_ONCE: Pair = [
  'This repeated a request that had no answer. It was done once in all.',
  'Đây là lần gửi lại yêu cầu chưa có phản hồi. Yêu cầu chỉ được thực hiện một lần.',
];
const MAX_IN_DOUBT = 100;
/** The idempotency keys of writes that got no answer. They outlive the form that sent them. */
const inDoubt = new Map<string, string>();

function keepInDoubt(request: string, key: string): void {
  const [oldest] = inDoubt.keys();
  if (oldest !== undefined && inDoubt.size >= MAX_IN_DOUBT) inDoubt.delete(oldest);
  inDoubt.set(request, key);
}

/** A write: one at a time, and under the same idempotency key until its outcome is known. */
export function useAction<Input, Result>(options: Options<Input, Result>) {
  const t = useT();
  const inFlight = useRef(false);
  const [progress, setProgress] = useState<Progress>({ busy: false, error: null });

  const perform = async (input: Input) => {
    const request = JSON.stringify([options.name, input]);
    const idempotencyKey =
      inDoubt.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
    setProgress({ busy: true, error: null });
    try {
      const result = await options.send(input, { idempotencyKey });
      if (inDoubt.delete(request)) toast('info', t(...DONE_ONCE));
      setProgress({ busy: false, error: null });
      options.onDone?.(result, input);
      for (const key of options.refreshes ?? [])
        void queries.invalidateQueries({ queryKey: [key] });
    } catch (error) {
      if (outcomeIsUnknown(error)) keepInDoubt(request, idempotencyKey);
      // Being told to slow down says nothing about an earlier try.
      else if (!(error instanceof LenhError && error.status === 429)) inDoubt.delete(request);
      setProgress({ busy: false, error: error as Error });
      if (options.toastFailure) toast('bad', explain(error as Error, t).join(' '));
      signOutIfRefused(error);
    }
  };

  const run = (input: Input) => {
    if (inFlight.current) return;
    inFlight.current = true;
    void perform(input).finally(() => (inFlight.current = false));
  };
  const reset = () => setProgress((now) => (now.error ? { ...now, error: null } : now));
  return { ...progress, run, reset };
}
