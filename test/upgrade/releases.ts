import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const FOLDER = join(__dirname, 'releases');

/** Every release that `record/main.js` has recorded. A record never changes. */
export const RELEASES = readdirSync(FOLDER);

export function recordOf(release, part) {
  const file = readFileSync(join(FOLDER, release, `${part}.json.gz`));
  const record = JSON.parse(gunzipSync(file).toString());
  // An upgrade turns wash trades off, whatever was stored.
  const settings = record.reads?.['/v1/admin/settings'];
  if (settings?.selfTrade) settings.selfTrade = 'REFUSE';
  return record;
}

/** An early release lacks the parts that record later features. */
export function releasesWith(part) {
  return RELEASES.filter((release) => existsSync(join(FOLDER, release, `${part}.json.gz`)));
}
