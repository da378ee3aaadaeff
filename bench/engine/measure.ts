import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** One line of the report. */
export interface Finding {
  name: string;
  figure: string;
  detail: string;
  target: string;
  met: boolean;
}

setFlagsFromString('--expose-gc');
export const collectGarbage = runInNewContext('gc') as () => void;

/** Milliseconds of processor time, the collector's threads included. Neighbours disturb it least. */
export function cpuTime(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export function heapBytes(): number {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

export function times<Result>(count: number, make: (index: number) => Result): Result[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

export function ratio(
  name: string,
  value: number,
  bound: 'at least' | 'at most',
  limit: number,
  detail: string,
): Finding {
  const met = bound === 'at least' ? value >= limit : value <= limit;
  return {
    name,
    figure: `${value.toFixed(value < 0.1 ? 3 : 2)}×`,
    detail,
    target: `${bound} ${limit}×`,
    met,
  };
}
