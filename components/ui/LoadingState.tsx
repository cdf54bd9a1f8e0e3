import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Spinner } from './Spinner';

export function LoadingState(): ReactNode {
  const t = useTranslations('ui');
  return (
    <p role="status" className="flex items-center justify-center gap-2 py-10 text-sm text-muted">
      <Spinner />
      {t('loading')}
    </p>
  );
}
