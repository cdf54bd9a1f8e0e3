import { useNow, useTimeZone, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Segments } from '@/components/composer/Segments';
import { Input } from '@/components/ui/Field';
import { Switch } from '@/components/ui/Switch';
import { hasPassed, TIMINGS, type Plan } from './plan';

interface Props {
  plan: Plan;
  onChange: (fields: Partial<Plan>) => void;
}

export function TimingFields({ plan, onChange }: Props): ReactNode {
  const t = useTranslations('console.timing');
  const zone = useTimeZone() ?? 'UTC';
  const now = useNow({ updateInterval: 1000 });
  return (
    <div className="space-y-4">
      <Segments
        label={t('title')}
        options={TIMINGS.map((value) => ({ value, label: t(value) }))}
        value={plan.timing}
        onChange={(timing) => onChange({ timing })}
      />
      {plan.timing !== 'now' && (
        <Input
          type="datetime-local"
          name="time"
          required
          // Without a maximum, Chrome lets the year run to six digits.
          max="9999-12-31T00:00"
          label={t('time')}
          hint={plan.timing === 'later' ? t('laterHint', { zone }) : t('localHint')}
          error={hasPassed(plan, now.getTime()) && t('passed')}
          value={plan.time}
          onChange={({ target }) => onChange({ time: target.value })}
        />
      )}
      <Switch
        label={t('critical')}
        hint={t('criticalHint')}
        checked={plan.critical}
        onChange={({ target }) => onChange({ critical: target.checked })}
      />
    </div>
  );
}
