import { useLocale } from 'next-intl';
import { useEffect } from 'react';
import { useSession, type Session } from '@/lib/auth/use-session';
import { checkConnection, useOnline } from './connection';

const UNREACHABLE: Session = { status: 'unreachable', user: null };
const SLOW_SESSION_MS = 1000;

/** Ties what this browser stores to whoever is signed in. The code for that stays out of the first load. */
export function useFollowSession(): void {
  const locale = useLocale();
  const isOnline = useOnline();
  const reported = useSession();
  const session = reported.status === 'loading' && !isOnline ? UNREACHABLE : reported;

  useEffect(() => {
    if (session.status === 'loading') {
      // On a network that never answers, the session's request takes half a minute to give up.
      const timer = setTimeout(checkConnection, SLOW_SESSION_MS);
      return () => clearTimeout(timer);
    }
    const stop = new AbortController();
    import('./follow-session')
      .then(({ followSession }) => followSession(session, locale, stop.signal))
      .catch((error) => console.warn('The inbox could not be started.', error));
    return () => stop.abort();
  }, [session, locale]);
}
