import type { Answer, CallOptions, Input, PathOf } from '#client';
import { api } from './session.js';

type Method = 'post' | 'patch' | 'delete';
type Sender<Result> = Record<Method, (route: string, input: object) => Promise<Result>>;

/** A request that is ready to be sent. */
export interface Write<Result> {
  /** Two writes with equal requests are the same write, and share an idempotency key. */
  request: unknown;
  send: (options: CallOptions) => Promise<Result>;
}

/** A form that is not complete has no write yet. */
export type Incomplete = false | 0 | '' | null | undefined;

function writer<M extends Method>(method: M) {
  return <P extends PathOf<M>>(route: P, input: Input<M, P>): Write<Answer<M, P>> => ({
    request: [method, route, input],
    send: (options) => (api() as Sender<Answer<M, P>>)[method](route, { ...input, ...options }),
  });
}

export const post = writer('post');
export const patch = writer('patch');
export const del = writer('delete');

type FileRoute = '/v1/admin/corporate-actions/import' | '/v1/admin/margin-list/import';

export function upload<P extends FileRoute>(route: P, file: File, dryRun: boolean) {
  const send = (options: CallOptions) =>
    api().upload<FileRoute>(route, file, { query: { dryRun }, ...options });
  const request = [route, file.name, file.size, file.lastModified, dryRun];
  return { request, send } as Write<Answer<'post', P>>;
}
