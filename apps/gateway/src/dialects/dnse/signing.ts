import { createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

export const TOKEN_HOURS = 8;

const DATE_HEADERS = ['x-aux-date', 'date'] as const;
const DATE = /^\w{3}, \d\d? \w{3} \d{4} \d\d:\d\d:\d\d (GMT|UTC|[+-]\d{4})$/;
const NONCE = /^[0-9a-f]{32}$/i;

export interface SignedRequest {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
}

export type SignatureFault = 'HEADER' | 'NONCE' | 'DATE' | 'MISMATCH';

function hmac(secret: string, text: string, encoding: 'base64' | 'base64url' | 'hex'): string {
  return createHmac('sha256', secret).update(text).digest(encoding);
}

function isSame(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function fieldsOf(header: unknown): Map<string | undefined, string | undefined> {
  const pairs = String(header).matchAll(/\b(\w{1,20})="([^"]{0,200})"/g);
  return new Map([...pairs].map(([, name, value]) => [name, value]));
}

function unescaped(signature: string): string {
  return signature.replace(/%(2B|2F|3D)/gi, (escape) => decodeURIComponent(escape));
}

/** Whether the date is recent and the nonce new is left to the caller, who has the clock. */
export function verifySignature(
  { method, url, headers }: SignedRequest,
  secret: string,
): { nonce: string; signedAt: number } | SignatureFault {
  const fields = fieldsOf(headers['x-signature']);
  const signature = fields.get('signature');
  const nonce = fields.get('nonce') ?? '';
  const isOurs =
    fields.get('keyId') === headers['x-api-key'] && fields.get('algorithm') === 'hmac-sha256';
  if (!signature || !isOurs) return 'HEADER';
  if (!NONCE.test(nonce)) return 'NONCE';

  const target = `(request-target): ${method.toLowerCase()} ${url.split('?')[0]}`;
  // Some clients send both date headers; the one that counts is the one that was signed.
  const dates = DATE_HEADERS.map((name) => ({ name, date: String(headers[name]) })).filter(
    ({ date }) => DATE.test(date) && !Number.isNaN(Date.parse(date)),
  );
  if (dates.length === 0) return 'DATE';
  const signed = dates.find(({ name, date }) => {
    const text = `${target}\n${name}: ${date}\nnonce: ${nonce}`;
    return isSame(unescaped(signature), hmac(secret, text, 'base64'));
  });
  return signed ? { nonce, signedAt: Date.parse(signed.date) } : 'MISMATCH';
}

export interface StreamProof {
  api_key: string;
  timestamp: string;
  nonce: string;
  signature: string;
}

export function verifyStreamSignature(proof: StreamProof, secret: string): boolean {
  const text = `${proof.api_key}:${proof.timestamp}:${proof.nonce}`;
  return isSame(proof.signature.toLowerCase(), hmac(secret, text, 'hex'));
}

function tokenUntil(secret: string, expiry: number): string {
  return `${expiry}.${hmac(secret, String(expiry), 'base64url')}`;
}

/** A token carries its own expiry and proof, so every gateway can check it and none stores it. */
export function issueToken(secret: string, now: number): string {
  return tokenUntil(secret, Math.floor(now) + TOKEN_HOURS * 3_600_000);
}

export function isValidToken(token: string, secret: string, now: number): boolean {
  const expiry = Number.parseInt(token);
  return now < expiry && isSame(token, tokenUntil(secret, expiry));
}
