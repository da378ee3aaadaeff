import type { Type } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { z } from 'zod';
import type { Transaction } from '#platform';
import type { Answer } from '../calls/call.js';

export interface KeyIssuer {
  /** The credentials of a key that has just been made, and what a repeat shows in their place. */
  issue(transaction: Transaction, id: string): Pick<Answer, 'body' | 'repeatBody'>;
}

/** Another broker's API, served beside our own with its own errors and credentials. */
export interface Dialect {
  name: string;
  owns: (url: string) => boolean;
  /** Sends one of our problems in its form. */
  sendError: (reply: FastifyReply, problem: object) => void;
  /** The fields in which a new key's credentials are shown. */
  credentials: z.ZodRawShape;
  issuer: Type<KeyIssuer>;
}

export const SPOKEN_DIALECTS = Symbol('Dialects');
