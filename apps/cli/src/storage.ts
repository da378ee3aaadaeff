import { SetupError } from '#platform/config';
import { DataFolder } from './data-folder.js';
import type { Lifetime } from './lifetime.js';
import { forkIfCopied } from './postgres/copies.js';
import { startPostgres } from './postgres/server.js';
import type { Settings } from './settings.js';

/** The user's own PostgreSQL if one is named, with no folder; else the embedded one, started. */
export async function openStorage(settings: Settings, lifetime: Lifetime) {
  if (settings.databaseUrl) return { databaseUrl: settings.databaseUrl, folder: null };
  const folder = await DataFolder.open(settings.data);
  lifetime.defer(() => folder.release());
  const postgres = await startPostgres(folder, { onLost: (error) => lifetime.end(error) });
  lifetime.defer(() => postgres.stop());
  await forkIfCopied(folder, postgres.url);
  return { databaseUrl: postgres.url, folder };
}

export function sharedDatabaseUrl({ databaseUrl }: Settings, command: string): string {
  if (databaseUrl) return databaseUrl;
  throw new SetupError(
    `"lenh ${command}" needs DATABASE_URL, the PostgreSQL that all services share; "lenh start" brings its own.`,
  );
}
