import type { Session } from '@/lib/auth/use-session';
import { followInbox } from '@/lib/inbox/sync';
import { openDatabase } from './database';
import { keepDataFor } from './private-data';

/** Erases what was kept for anyone but this session's account, then keeps its inbox current until `signal`. */
export async function followSession(session: Session, locale: string, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  void rememberLocale(locale);
  if (session.status !== 'unreachable') await keepDataFor(session.user?.id ?? null);
  if (!signal.aborted) signal.addEventListener('abort', followInbox(session, locale));
}

/** Tells the worker which language to open a page in when offline. */
async function rememberLocale(locale: string): Promise<void> {
  await openDatabase()
    .then((database) => database.put('device', locale, 'locale'))
    .catch(() => undefined);
}
