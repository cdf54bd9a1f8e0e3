import { useTranslations } from 'next-intl';
import { useState, type ReactNode } from 'react';
import { Input } from '@/components/ui/Field';
import { Notice } from '@/components/ui/Notice';
import { Switch } from '@/components/ui/Switch';
import type { Preferences } from '@/lib/notifications/replies';
import { SaveForm } from './SaveForm';
import { SettingCard } from './SettingCard';
import { useOptionalSetting } from './use-optional-setting';

const NIGHT = { start: '22:00', end: '07:00' };

export function QuietHours({ initial }: { initial: Preferences['quietHours'] }): ReactNode {
  const t = useTranslations('settings.quietHours');
  const { saving, isOn, lastValue, set } = useOptionalSetting('quietHours', initial, NIGHT);
  const [typed, setTyped] = useState(lastValue);
  const isEmpty = typed.start !== '' && typed.start === typed.end;

  function toggle(on: boolean) {
    setTyped(lastValue);
    void set(on ? lastValue : null);
  }

  return (
    <SettingCard name="quietHours" saving={saving}>
      <Switch label={t('switch')} checked={isOn} onChange={({ target }) => toggle(target.checked)} />
      {isOn && (
        <>
          <SaveForm saving={saving} onSave={() => isEmpty || set(typed)}>
            {(['start', 'end'] as const).map((edge) => (
              <Input
                key={edge}
                type="time"
                required
                label={t(edge)}
                className="flex-1 basis-32 sm:max-w-40"
                value={typed[edge]}
                onChange={({ target }) => setTyped({ ...typed, [edge]: target.value })}
              />
            ))}
          </SaveForm>
          {isEmpty && <Notice tone="danger">{t('empty')}</Notice>}
          {typed.end !== '' && typed.start > typed.end && (
            <p className="text-sm text-muted">{t('overnight')}</p>
          )}
        </>
      )}
    </SettingCard>
  );
}
