import { createHash, randomUUID } from 'node:crypto';
import { readSync } from 'node:fs';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FILE_BOUNDS, LARGE_BOUNDS, type Bytes } from '#files';
import { Problem } from '../../../calls/problem.js';
import { tooMany } from './faults.js';

/** A file as a thread can take it: its bytes, or an open temporary file. */
export type Content = Uint8Array | { descriptor: number; length: number };

export interface Upload {
  content: Content;
  /** What the audit trail keeps of it. */
  digest: { bytes: number; sha256: string };
  close(): Promise<void>;
}

const BYTES = { en: 'bytes', vi: 'byte' };

/** It has no name, so not even a crash leaves clients' details on the disk. */
async function temporaryFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `lenh-upload-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  await unlink(path);
  return file;
}

function problemOf(error: unknown): unknown {
  if (error instanceof Problem || !(error instanceof Error)) return error;
  if (!('syscall' in error) || error.syscall === 'read') {
    return Problem.invalid('body', { en: 'did not arrive whole', vi: 'không được gửi trọn vẹn' });
  }
  return Problem.of(503, 'UNAVAILABLE', {
    en: `The gateway cannot keep the file in its temporary folder (${error.message}). Set TMPDIR to one with room.`,
    vi: `Cổng lệnh không lưu được tệp vào thư mục tạm (${error.message}). Hãy đặt TMPDIR tới thư mục còn chỗ.`,
  });
}

/** Takes a body of any allowed size. A small one stays in memory, so it needs no writable disk. */
export async function receive(body: IncomingMessage): Promise<Upload> {
  const declared = Number(body.headers['content-length'] ?? 0);
  if (declared > LARGE_BOUNDS.bytes) throw tooMany(LARGE_BOUNDS.bytes, BYTES);
  const hash = createHash('sha256');
  const held: Buffer[] = [];
  let length = 0;
  let file: FileHandle | undefined;
  try {
    for await (const chunk of body.iterator({ destroyOnReturn: false })) {
      held.push(chunk as Buffer);
      hash.update(chunk as Buffer);
      length += (chunk as Buffer).length;
      if (length > LARGE_BOUNDS.bytes) throw tooMany(LARGE_BOUNDS.bytes, BYTES);
      if (Math.max(length, declared) <= FILE_BOUNDS.bytes) continue;
      file ??= await temporaryFile();
      for (const part of held.splice(0)) await file.appendFile(part);
    }
  } catch (error) {
    await file?.close();
    throw problemOf(error);
  }
  return {
    content: file ? { descriptor: file.fd, length } : Buffer.concat(held),
    digest: { bytes: length, sha256: hash.digest('base64') },
    close: async () => file?.close(),
  };
}

/** For the thread that reads it. `onRead` is told how far it has got. */
export function bytesOf(content: Content, onRead: (offset: number) => void): Bytes {
  return {
    length: content.length,
    subarray(from, to) {
      onRead(to);
      if (!('descriptor' in content)) return content.subarray(from, to);
      const bytes = Buffer.alloc(to - from);
      const read = readSync(content.descriptor, bytes, 0, bytes.length, from);
      if (read < bytes.length) throw new Error('The temporary file is shorter than its upload');
      return bytes;
    },
  };
}
