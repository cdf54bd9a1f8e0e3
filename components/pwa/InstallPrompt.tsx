'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/Button';
import { brand } from '@/lib/brand';
import { usePWAInstall } from '@/lib/pwa/use-pwa-install';
import { Toast } from './Toast';

export function InstallPrompt(): ReactNode {
  const t = useTranslations('pwa.install');
  const { canInstall, needsManualInstall, isDismissed, install, dismiss } = usePWAInstall();
  if (isDismissed || !(canInstall || needsManualInstall)) return null;

  const actions = (
    <>
      <Button variant="ghost" size="sm" onClick={dismiss}>
        {t('dismiss')}
      </Button>
      {canInstall && (
        <Button size="sm" onClick={install}>
          {t('install')}
        </Button>
      )}
    </>
  );
  return (
    <Toast title={t('title', { name: brand.name })} actions={actions}>
      {canInstall ? (
        t('text')
      ) : (
        <ol className="list-decimal space-y-0.5 ps-5">
          <li>{t('iosShare')}</li>
          <li>{t('iosAdd')}</li>
          <li>{t('iosOpen', { name: brand.name })}</li>
        </ol>
      )}
    </Toast>
  );
}
