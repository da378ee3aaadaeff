import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG = { authTagLength: 16 };

/** Encrypts the secrets that must be read back, under a key that the database never sees. */
export class Vault {
  private readonly keys: Buffer[];

  /** The first seals and any opens, so a better key can be put in front without losing anything. */
  constructor(secretKeys: readonly string[]) {
    this.keys = secretKeys.map((key) => Buffer.from(hkdfSync('sha256', key, 'lenh', 'vault', 32)));
  }

  /** Null without a key. `owner` is authenticated, so a sealed text is of no use in another row. */
  seal(text: string, owner: string): Buffer | null {
    const [key] = this.keys;
    if (!key) return null;
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, key, iv, TAG).setAAD(Buffer.from(owner));
    const encrypted = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
    return Buffer.concat([iv, cipher.getAuthTag(), encrypted]);
  }

  /** Null if it was sealed under another key or for another owner, or has been changed. */
  open(sealed: Buffer, owner: string): string | null {
    const start = IV_BYTES + TAG.authTagLength;
    for (const key of this.keys) {
      try {
        const cipher = createDecipheriv(CIPHER, key, sealed.subarray(0, IV_BYTES), TAG);
        cipher.setAAD(Buffer.from(owner)).setAuthTag(sealed.subarray(IV_BYTES, start));
        return Buffer.concat([cipher.update(sealed.subarray(start)), cipher.final()]).toString();
      } catch {
        continue;
      }
    }
    return null;
  }
}
