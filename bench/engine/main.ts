import { pathToFileURL } from 'node:url';
import { closingAuctions, tenDays, weekJump, wideAuction } from './days.js';
import { costOfDepth, memoryOfDepth, snapshotPause } from './depth.js';
import type { Finding } from './measure.js';
import { besideRival } from './rival.js';

const PARTS: Record<string, () => Finding[]> = {
  rival: () => [besideRival(1000, 50_000, 3), besideRival(100_000, 3000, 50)],
  depth: () => [costOfDepth(), memoryOfDepth(), snapshotPause()],
  auctions: () => [wideAuction(), closingAuctions()],
  days: () => [...tenDays(), weekJump()],
};

export function describe({ name, figure, detail, target, met }: Finding): string {
  const verdict = met ? 'met   ' : 'MISSED';
  return `${verdict} ${name}: ${figure}, target ${target}${detail && ` (${detail})`}`;
}

/** Measures the matching engine alone, printing each finding as it comes. */
function benchEngine(parts = Object.keys(PARTS)): Finding[] {
  return parts.flatMap((part) => {
    const measure = PARTS[part];
    if (!measure)
      throw new Error(`No part "${part}": choose from ${Object.keys(PARTS).join(', ')}`);
    const findings = measure();
    for (const finding of findings) console.log(describe(finding));
    return findings;
  });
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  const parts = process.argv.slice(2);
  const findings = benchEngine(parts.length > 0 ? parts : undefined);
  if (findings.some(({ met }) => !met)) process.exitCode = 1;
}
