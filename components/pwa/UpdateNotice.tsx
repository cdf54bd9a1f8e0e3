import { useTranslations } from 'next-intl';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/Button';
import { applyUpdate, useUpdateReady } from '@/lib/pwa/updates';
import { Toast } from './Toast';

export function UpdateNotice(): ReactNode {
  const t = useTranslations('pwa.update');
  const [choice, setChoice] = useState<'later' | 'reload'>();
  if (!useUpdateReady() || choice === 'later') return null;

  function reload() {
    setChoice('reload');
    void applyUpdate();
  }

  const actions = (
    <>
      <Button variant="ghost" size="sm" onClick={() => setChoice('later')}>
        {t('later')}
      </Button>
      <Button size="sm" busy={choice === 'reload'} onClick={reload}>
        {t('reload')}
      </Button>
    </>
  );
  return (
    <Toast title={t('title')} actions={actions}>
      {t('text')}
    </Toast>
  );
}
