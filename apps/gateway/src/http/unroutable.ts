import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { ConnectionError, FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../calls/problem.js';
import type { Dialect } from './dialect.js';
import { languageOf } from './request.js';

const PROBLEM_TYPE = 'application/problem+json';

/** A URL that cannot be routed at all never reaches Nest's filter. */
export function refuseUrl(
  dialects: Dialect[],
  error: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const cause = error.message.slice(0, 200);
  const refused = Problem.invalid('url', { en: cause, vi: cause }).refused(languageOf(request));
  const dialect = dialects.find(({ owns }) => owns(request.url));
  if (dialect) void reply.send(dialect.refuse(reply, refused));
  else void reply.code(400).type(PROBLEM_TYPE).send(JSON.stringify(refused));
}

function problemOf({ code }: ConnectionError): Problem {
  const inEnglish = (en: string) => ({ en, vi: en });
  if (code === 'HPE_HEADER_OVERFLOW') {
    return Problem.of(431, 'TOO_LARGE', inEnglish('The URL and headers are too large.'));
  }
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return Problem.of(408, 'INVALID_REQUEST', inEnglish('The request took too long to arrive.'));
  }
  return Problem.invalid('request', inEnglish('is not valid HTTP'));
}

/** What Node's parser gives up on has no headers to tell a language by, and no reply to use. */
export function refuseConnection(error: ConnectionError, socket: Socket): void {
  if (socket.writable) {
    const refused = problemOf(error).refused('en');
    const { status } = refused;
    const text = JSON.stringify(refused);
    const head = [
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
      `content-type: ${PROBLEM_TYPE}`,
      `content-length: ${Buffer.byteLength(text)}`,
      'connection: close',
    ];
    socket.write(`${head.join('\r\n')}\r\n\r\n${text}`);
  }
  socket.destroy();
}
