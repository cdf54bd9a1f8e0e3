import { callApi } from '@/lib/http/call-api';

/** iOS counts a push event that runs long as one that showed nothing. */
const TIMEOUT_MS = 5_000;

/** Never rejects: a lost receipt must not make the browser think that the event failed. */
export async function sendReceipt(
  token: string | undefined,
  type: 'shown' | 'clicked' | 'closed',
  action?: string,
): Promise<void> {
  if (!token) return;
  const body = { token, type, action };
  await callApi('/api/notifications/events', { body, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(
    () => undefined,
  );
}
