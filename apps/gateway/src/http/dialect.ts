import type { Type } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { z } from 'zod';
import type { Transaction } from '#platform';
import type { Refused } from '../calls/outcome.js';

export interface KeyIssuer {
  /** The credentials of a key that has just been made. */
  issue(transaction: Transaction, id: string): object;
}

/** Another broker's API, served beside our own with its own errors and credentials. */
export interface Dialect {
  name: string;
  owns: (url: string) => boolean;
  /** Sets the status of one of our refusals, and gives its body in the dialect's form. */
  refuse: (reply: FastifyReply, refused: Refused) => object;
  /** The fields in which a new key's credentials are shown. */
  credentials: z.ZodRawShape;
  /** Those of them that are shown only once. */
  secrets: readonly string[];
  issuer: Type<KeyIssuer>;
}

export const SPOKEN_DIALECTS = Symbol('Dialects');
