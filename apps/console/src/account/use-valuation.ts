import { useQuery } from '@tanstack/react-query';
import type { Account } from '#client';
import { api } from '../api/session.js';
import { useSettled } from '../ui/use-settled.js';
import type { LiveAccount } from './book.js';

const PRICES_MS = 5000;

/** The account with its costs and values, read again after its events and as prices move. */
export function useValuation({ account, lastEventId }: LiveAccount): Account | undefined {
  const { data } = useQuery<Account>({
    queryKey: ['valuation', account, useSettled(lastEventId)],
    queryFn: ({ signal }) => api().account(account).read({ signal }),
    placeholderData: (last) => (last?.account === account ? last : undefined),
    refetchInterval: PRICES_MS,
    gcTime: 0,
  });
  return data;
}
