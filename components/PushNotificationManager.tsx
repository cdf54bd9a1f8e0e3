'use client';

import { Bell, BellOff, BellRing } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { usePathname, useSearchParams } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/Button';
import { buttonClass } from '@/components/ui/button-class';
import { Card } from '@/components/ui/Card';
import { Notice } from '@/components/ui/Notice';
import { callApi } from '@/lib/http/call-api';
import { Link } from '@/lib/i18n/navigation';
import { usePushNotifications } from '@/lib/notifications/use-push-notifications';

/** The other error codes come with a status of the same name, which says it all. */
const FAILURES = [
  'dismissed',
  'server-unreachable',
  'worker-failed',
  'push-service-unreachable',
  'save-failed',
  'disable-failed',
] as const;

interface Props {
  /** Sends a first notification when push is turned on: `true` for the stock text, or your own. */
  welcome?: boolean | { title: string; body?: string; url?: string };
}

/** Turns push on and off for this device, and says what to do when something is in the way. */
export default function PushNotificationManager({ welcome }: Props): ReactNode {
  const t = useTranslations('push');
  const { status, isSubscribed, busy, error, subscribe, unsubscribe } = usePushNotifications();
  const [welcomeFailed, setWelcomeFailed] = useState(false);

  async function toggle() {
    setWelcomeFailed(false);
    if (isSubscribed) return void unsubscribe();
    if (!(await subscribe()) || !welcome) return;
    const message = welcome === true ? { title: t('welcome.title'), body: t('welcome.body') } : welcome;
    // The user asked for it a moment ago, so it passes quiet hours.
    await callApi('/api/notifications/send', { body: { ...message, critical: true } }).catch(() =>
      setWelcomeFailed(true),
    );
  }

  const isReady = status === 'off' || status === 'loading';
  const Icon = status === 'on' ? BellRing : isReady ? Bell : BellOff;
  const state = status === 'signed-out' && isSubscribed ? 'expired' : status;
  const failure = FAILURES.find((code) => code === error?.code);

  return (
    <Card aria-label={t('label')} data-push-status={status} className="@container space-y-4">
      <div className="flex flex-col gap-4 @xl:flex-row @xl:items-center">
        <div className="flex min-w-0 flex-1 items-start gap-4">
          <span
            className={`rounded-full p-3 ${status === 'on' ? 'bg-success/10 text-success' : isReady ? 'bg-accent/10 text-accent' : 'bg-subtle text-muted'}`}
          >
            <Icon aria-hidden className="size-6" />
          </span>
          <div role="status" className="min-h-22 min-w-0 @xl:min-h-0">
            <h2 className="text-lg font-semibold tracking-tight">{t(`states.${state}.title`)}</h2>
            <p className="mt-0.5 text-sm text-pretty text-muted">{t(`states.${state}.next`)}</p>
          </div>
        </div>
        {status === 'signed-out' && <SignInLink>{t('signIn')}</SignInLink>}
        {(isReady || isSubscribed) && (
          <Button
            variant={isSubscribed ? 'secondary' : 'primary'}
            disabled={status === 'loading'}
            busy={busy}
            onClick={toggle}
          >
            {isSubscribed ? t('disable') : t('enable')}
          </Button>
        )}
      </div>
      {status === 'not-configured' && error?.cause instanceof Error && (
        // The server's own words, for whoever runs it: they name each variable.
        <pre lang="en" className="rounded-xl bg-subtle p-4 text-xs whitespace-pre-wrap">
          {error.cause.message}
        </pre>
      )}
      {failure && (
        <Notice tone={failure === 'dismissed' ? 'info' : 'danger'} title={t(`failures.${failure}.title`)}>
          {t(`failures.${failure}.next`)}
        </Notice>
      )}
      {welcomeFailed && <Notice tone="warning">{t('welcome.failed')}</Notice>}
    </Card>
  );
}

function SignInLink({ children }: { children: ReactNode }): ReactNode {
  const query = useSearchParams().toString();
  const next = usePathname() + (query && `?${query}`);
  return (
    <Link href={{ pathname: '/sign-in', query: { next } }} className={buttonClass()}>
      {children}
    </Link>
  );
}
