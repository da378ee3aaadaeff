const SSL_MODE = /(?<=[?&])sslmode=([^&#]*)&?/;

function withQuery(url: string, query: string): string {
  const bare = url.replace(SSL_MODE, '').replace(/[?&]$/, '');
  return `${bare}${bare.includes('?') ? '&' : '?'}${query}`;
}

/**
 * The URLs to try in turn, so that `sslmode` means what it does to psql. Left to itself, `pg` checks
 * the certificate and the host's name in every mode, and never falls back to a plain connection.
 */
export function urlsToTry(url: string, fromEnvironment: string | undefined): string[] {
  if (url.includes('uselibpqcompat=')) return [url];
  const mode = SSL_MODE.exec(url)?.[1] ?? fromEnvironment;
  const asPsql = (wanted: string) => withQuery(url, `sslmode=${wanted}&uselibpqcompat=true`);
  if (mode === 'prefer') return [asPsql('require'), asPsql('disable')];
  if (mode === 'allow') return [asPsql('disable'), asPsql('require')];
  // With no authority of the user's own, the system's are trusted, and then the name must be checked.
  if (mode === 'verify-ca' && !url.includes('sslrootcert=')) return [asPsql('verify-full')];
  return mode && ['require', 'verify-ca', 'verify-full'].includes(mode) ? [asPsql(mode)] : [url];
}
