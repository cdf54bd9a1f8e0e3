import { useSyncExternalStore } from 'react';
import { callApi } from '@/lib/http/call-api';
import type { SessionUser } from './current-user';

export type Session =
  | { status: 'signed-in'; user: SessionUser }
  | { status: 'loading' | 'signed-out' | 'unreachable'; user: null };

const LOADING: Session = { status: 'loading', user: null };
const listeners = new Set<() => void>();
let session: Session = LOADING;
let asking: Promise<Session> | undefined;

/**
 * Who is signed in. It is fetched, not rendered into the page, so that the service worker may cache pages
 * without keeping anything private. It is checked again when the tab or the network comes back.
 */
export function useSession(): Session {
  return useSyncExternalStore(
    subscribe,
    () => session,
    () => LOADING,
  );
}

/** Asks the server again, as after a 401, and updates every `useSession`. Never rejects. */
export function refreshSession(): Promise<Session> {
  return (asking ??= ask().then((next) => {
    asking = undefined;
    if (JSON.stringify(next) !== JSON.stringify(session)) session = next;
    for (const listener of listeners) listener();
    return session;
  }));
}

async function ask(): Promise<Session> {
  try {
    const { user } = await callApi<{ user: SessionUser | null }>('/api/session');
    return user ? { status: 'signed-in', user } : { status: 'signed-out', user };
  } catch {
    // Losing the network signs nobody out.
    return session === LOADING ? { status: 'unreachable', user: null } : session;
  }
}

function reloadIfVisible(): void {
  if (document.visibilityState === 'visible') void refreshSession();
}

function subscribe(listener: () => void): () => void {
  if (listeners.size === 0) {
    // Adding the same listener twice has no effect, and these last as long as the page.
    window.addEventListener('online', reloadIfVisible);
    document.addEventListener('visibilitychange', reloadIfVisible);
    void refreshSession();
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}
