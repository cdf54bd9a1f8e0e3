import { Check } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/Card';
import { FailedState } from '@/components/ui/FailedState';
import type { Saving } from './use-save';

interface Props {
  name: 'topics' | 'quietHours' | 'timeZone' | 'dailyCap';
  saving: Saving;
  children: ReactNode;
}

/** A card that says whether its last change was saved. */
export function SettingCard({ name, saving: { state, error }, children }: Props): ReactNode {
  const t = useTranslations('settings');
  return (
    <Card title={t(`${name}.title`)} description={t(`${name}.description`)} className="relative">
      <p role="status" className="absolute end-5 top-6 flex items-center gap-1 text-sm sm:end-6 sm:top-7">
        {state === 'saving' && <span className="text-muted">{t('saving')}</span>}
        {state === 'saved' && (
          <>
            <Check aria-hidden className="size-4 text-success" />
            {t('saved')}
          </>
        )}
      </p>
      <div className="space-y-4">
        {children}
        {state === 'failed' && <FailedState error={error} />}
      </div>
    </Card>
  );
}
