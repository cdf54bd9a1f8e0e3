import { useTranslations } from 'next-intl';
import { useState, type ReactNode } from 'react';
import { Input } from '@/components/ui/Field';
import { Switch } from '@/components/ui/Switch';
import { SaveForm } from './SaveForm';
import { SettingCard } from './SettingCard';
import { useOptionalSetting } from './use-optional-setting';

const SUGGESTED_CAP = 5;

export function DailyCap({ initial }: { initial: number | null }): ReactNode {
  const t = useTranslations('settings.dailyCap');
  const { saving, isOn, lastValue, set } = useOptionalSetting('maxPerDay', initial, SUGGESTED_CAP);
  const [typed, setTyped] = useState(String(lastValue));

  function toggle(on: boolean) {
    setTyped(String(lastValue));
    void set(on ? lastValue : null);
  }

  return (
    <SettingCard name="dailyCap" saving={saving}>
      <Switch label={t('switch')} checked={isOn} onChange={({ target }) => toggle(target.checked)} />
      {isOn && (
        <SaveForm saving={saving} onSave={() => set(Number(typed))}>
          <Input
            type="number"
            required
            min={0}
            max={10_000}
            label={t('limit')}
            className="flex-1 sm:max-w-48"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </SaveForm>
      )}
    </SettingCard>
  );
}
