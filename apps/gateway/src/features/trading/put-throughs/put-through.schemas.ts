import { z } from 'zod';
import { SIDES } from '#market';
import * as field from '../../../http/fields.js';
import { pageFields } from '../../../http/paging.js';

export const offerFields = {
  symbol: field.symbol,
  side: field.side,
  quantity: field.quantity,
  price: field.price,
};

const terms = z.object({ ...offerFields, counterparty: field.accountNumber });
const TERM_NAMES = terms.keyof().options;

export const dealFields = {
  ...terms.partial().shape,
  advertisement: field.id.optional().describe('Answers an advertisement, in place of the terms.'),
  channel: field.channel,
};

export type DealTerms = z.output<typeof terms>;
export type DealBody = z.output<z.ZodObject<typeof dealFields>>;

/** Either all the terms or an advertisement: a union would not say which field is at fault. */
export function termsOrAdvertisement(body: DealBody, context: z.RefinementCtx): void {
  const answers = body.advertisement !== undefined;
  for (const name of TERM_NAMES) {
    if (answers === (body[name] === undefined)) continue;
    const [message, vi] = answers
      ? ['comes from the advertisement', 'được lấy từ lệnh quảng cáo']
      : ['is required', 'là bắt buộc'];
    context.addIssue({ code: 'custom', path: [name], message, params: { vi } });
  }
}

export const dealRequest = z.strictObject(dealFields).superRefine(termsOrAdvertisement);

export const answerRequest = z.strictObject({ channel: field.channel });
export type AnswerBody = z.output<typeof answerRequest>;

export const advertisementRequest = z.strictObject(offerFields);
export type AdvertisementBody = z.output<typeof advertisementRequest>;

export const advertisementQuery = z.strictObject({
  ...pageFields,
  symbol: field.symbol.optional(),
  side: field.side.optional(),
});
export type AdvertisementQuery = z.output<typeof advertisementQuery>;

export const advertisementSchema = z
  .object({
    id: z.string(),
    symbol: z.string(),
    side: z.enum(SIDES),
    quantity: z.int(),
    price: z.number().nullable(),
    createdAt: z.string(),
  })
  .meta({ id: 'Advertisement' });
