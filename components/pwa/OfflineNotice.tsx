import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useOnline } from '@/lib/pwa/connection';

export function OfflineNotice(): ReactNode {
  const t = useTranslations('pwa');
  if (useOnline()) return null;
  return (
    <p
      role="status"
      className="mb-4 flex items-center gap-2 rounded-full bg-foreground px-4 py-2 text-sm font-medium text-background shadow-lg"
    >
      <span className="size-2 shrink-0 rounded-full bg-amber-500" />
      {t('offline')}
    </p>
  );
}
