export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}

export function printOpsKey(key: string | null): void {
  if (key) print(`Ops key (shown only this once): ${key}`);
}
