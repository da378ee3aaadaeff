import type { Moment } from '#broker';
import type { Listing } from '#market';
import { contractSchema } from '../../money/futures/futures.schemas.js';
import { contractView } from '../../money/futures/futures.views.js';

/** What other features add to an instrument: each has a row for its schema and one for its value. */
export const instrumentPartFields = {
  contract: contractSchema.optional(),
};

export function instrumentParts(listing: Listing, moment: Moment) {
  return {
    contract: contractView(listing, moment),
  };
}
