'use client';

import { useLocale } from 'next-intl';
import { useEffect, type ReactNode } from 'react';
import { useSession } from '@/lib/auth/use-session';
import { watchConnection } from '@/lib/pwa/connection';
import { watchForUpdates } from '@/lib/pwa/updates';
import { InstallPrompt } from './InstallPrompt';
import { OfflineNotice } from './OfflineNotice';
import { UpdateNotice } from './UpdateNotice';

export function PwaNotices(): ReactNode {
  const session = useSession();
  const locale = useLocale();

  useEffect(() => watchForUpdates(), []);
  useEffect(() => watchConnection(), []);
  useEffect(() => {
    if (session.status === 'loading') return;
    const stop = new AbortController();
    import('@/lib/pwa/follow-session')
      .then(({ followSession }) => followSession(session, locale, stop.signal))
      .catch((error) => console.warn('The inbox could not be started.', error));
    return () => stop.abort();
  }, [session, locale]);

  // Sticky, not fixed: it takes room at the end of the page, so nothing there stays covered.
  return (
    <div
      aria-live="polite"
      className="pointer-events-none sticky bottom-0 z-20 flex flex-col items-center px-4"
    >
      <OfflineNotice />
      <UpdateNotice />
      <InstallPrompt />
    </div>
  );
}
