'use client';

import { useLocale, useTranslations } from 'next-intl';
import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { Composer } from '@/components/composer/Composer';
import { emptyDraft, textFor, toMessage, type Draft } from '@/components/composer/draft';
import { NotificationPreview } from '@/components/composer/NotificationPreview';
import { Button } from '@/components/ui/Button';
import { Card } from '@/components/ui/Card';
import { FailedState } from '@/components/ui/FailedState';
import { Notice } from '@/components/ui/Notice';
import { useSession } from '@/lib/auth/use-session';
import { showLocalNotification } from '@/lib/notifications/push';
import { CodeSamples } from './CodeSamples';
import { Journey } from './Journey';
import { useTestSend } from './use-test-send';

export function Playground(): ReactNode {
  const t = useTranslations('demo');
  const locale = useLocale();
  const { send, sending, error, progress } = useTestSend();
  const [local, setLocal] = useState<'shown' | 'failed'>();
  const [draft, setDraft] = useState<Draft>(() => ({
    ...emptyDraft(locale),
    title: { [locale]: t('sample.title') },
    body: { [locale]: t('sample.body') },
    url: '/demo/notifications',
  }));
  // Critical, so that quiet hours or a daily cap never make a working setup look broken.
  const message = { ...toMessage(draft), critical: true };

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    setLocal(undefined);
    if (!sending) void send(message);
  }

  function showLocally() {
    setLocal(undefined);
    showLocalNotification(textFor(draft.title, locale) ?? '', {
      ...message,
      body: textFor(draft.body, locale),
    }).then(
      () => setLocal('shown'),
      () => setLocal('failed'),
    );
  }

  return (
    <>
      <form onSubmit={submit} className="grid gap-4 sm:gap-6 lg:grid-cols-2">
        <Card title={t('compose')} description={t('composeHint')}>
          <Composer draft={draft} onChange={setDraft} error={error} />
        </Card>
        <Card title={t('previewAndSend')}>
          <div className="top-6 space-y-5 lg:sticky">
            <NotificationPreview draft={draft} />
            <div className="grid gap-3 sm:grid-cols-2">
              <SendButton busy={sending} />
              <Button variant="secondary" onClick={showLocally}>
                {t('local.show')}
              </Button>
            </div>
            {error !== undefined && <FailedState error={error} />}
            {local && <Notice tone={local === 'shown' ? 'info' : 'danger'}>{t(`local.${local}`)}</Notice>}
            <Journey progress={progress} />
          </div>
        </Card>
      </form>
      <CodeSamples message={message} />
    </>
  );
}

/** Apart from the form, so that the session's arrival doesn't render all of that again. */
function SendButton({ busy }: { busy: boolean }): ReactNode {
  const t = useTranslations('demo');
  const { status } = useSession();
  return (
    <Button type="submit" busy={busy} disabled={status === 'signed-out' || status === 'loading'}>
      {t('send')}
    </Button>
  );
}
