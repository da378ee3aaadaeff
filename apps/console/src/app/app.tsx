import { useQuery } from '@tanstack/react-query';
import { me, secret, signIn } from '../api/session.js';
import { useSignal } from '../state/signal.js';
import { Awaiting } from '../ui/states.js';
import { Shell } from './shell.js';
import { SignIn } from './sign-in.js';

const RETRY_MS = 3000;

/** After a reload the tab still has its key, but has to ask again what that allows. */
function Resume({ stored }: { stored: string }) {
  const query = useQuery({
    queryKey: ['me'],
    queryFn: () => signIn(stored),
    refetchInterval: RETRY_MS,
  });
  return <Awaiting query={query} />;
}

export function App() {
  const caller = useSignal(me);
  const stored = useSignal(secret);
  if (caller) return <Shell caller={caller} />;
  return stored ? <Resume stored={stored} /> : <SignIn />;
}
