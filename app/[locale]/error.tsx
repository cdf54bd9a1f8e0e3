'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/Button';
import { EmptyState } from '@/components/ui/EmptyState';

export default function ErrorPage({ retry }: { retry: () => void }): ReactNode {
  const t = useTranslations('ui');
  return (
    <EmptyState
      wholePage
      title={t('pageFailed')}
      action={<Button onClick={() => retry()}>{t('retry')}</Button>}
    >
      {t('pageFailedHint')}
    </EmptyState>
  );
}
