import { callApi } from '@/lib/http/call-api';
import { unsubscribeFromPush } from '@/lib/notifications/push';
import { clearPrivateData } from '@/lib/pwa/private-data';

const CLEANUP_LIMIT_MS = 4_000;

/** Ends this browser's subscription, offline data and session. Rejects when the server can't be reached. */
export async function signOut(): Promise<void> {
  // Removing the subscription needs the session, so it goes first. Neither step may keep anyone signed in.
  await Promise.race([
    Promise.allSettled([unsubscribeFromPush(), clearPrivateData()]),
    new Promise((resolve) => setTimeout(resolve, CLEANUP_LIMIT_MS)),
  ]);
  await callApi('/api/session', { method: 'DELETE' });
}
