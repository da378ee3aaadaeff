import { z } from 'zod';
import {
  futuresView,
  moveToCollateral,
  openFutures,
  transferCollateral,
  type Account,
  type Desk,
  type Memo,
} from '#broker';
import { Problem } from '../../../calls/problem.js';
import * as field from '../../../http/fields.js';
import { deskAt, type CreditMoment } from '../credit/account-part.js';
import { futuresSchema } from './futures.schemas.js';

interface Standing {
  futures?: boolean;
  professional?: boolean;
}

interface Transfer {
  collateral?: number;
  toCollateral?: number;
}

const professional = z.boolean().optional().describe('Has the higher position limits in futures.');

export function futuresOf(account: Account, moment: CreditMoment) {
  if (!account.futures) return undefined;
  const desk = deskAt(moment);
  return futuresView(account.futures, desk, desk.lender.holdsBack(desk, account));
}

/** What futures add to opening, changing, funding and reading an account. */
export const FUTURES_PART = {
  fields: {
    opening: {
      futures: z.boolean().optional().describe('Whether it may trade futures.'),
      professional,
    },
    patch: { futures: z.literal(true).optional().describe('Opens it for futures.'), professional },
    transfer: {
      collateral: field.signedAmount.optional(),
      toCollateral: field.signedAmount
        .optional()
        .describe("From the account's own cash or, if negative, back to it."),
    },
    profile: { futures: futuresSchema.optional() },
  },

  checkOpening(body: Standing, context: z.RefinementCtx): void {
    if (!body.professional || body.futures) return;
    const [message, vi] = ['is given only with futures', 'chỉ dùng cùng với futures'];
    context.addIssue({ code: 'custom', path: ['professional'], message, params: { vi } });
  },

  patch(desk: Desk, account: Account, body: Standing): void {
    if (!body.futures && body.professional === undefined) return;
    if (!body.futures && !account.futures) {
      throw Problem.invalid('professional', {
        en: 'is given only for an account that trades futures',
        vi: 'chỉ dùng cho tài khoản giao dịch phái sinh',
      });
    }
    const futures = openFutures(desk, account);
    futures.professional = body.professional ?? futures.professional;
  },

  transfer(desk: Desk, account: string, body: Transfer, memo: Partial<Memo>) {
    const { collateral = 0, toCollateral } = body;
    return toCollateral === undefined
      ? transferCollateral(desk, account, collateral, memo)
      : moveToCollateral(desk, account, toCollateral, memo);
  },

  view(account: Account, moment: CreditMoment) {
    return { futures: futuresOf(account, moment) };
  },
};
