import { useTranslations } from 'next-intl';
import { useState, type ReactNode } from 'react';
import { Select } from '@/components/ui/Field';
import type { Device } from '@/lib/notifications/replies';
import { SaveForm } from './SaveForm';
import { SettingCard } from './SettingCard';
import { useSave } from './use-save';

interface Props {
  initial: string | null;
  devices?: Device[];
}

export function TimeZone({ initial, devices = [] }: Props): ReactNode {
  const t = useTranslations('settings.timeZone');
  const saving = useSave();
  const [zone, setZone] = useState(initial ?? '');

  // Browsers spell some zones differently, so one that was saved elsewhere may be missing from this list.
  const zones = [...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', initial ?? 'UTC'])].sort();
  const seenLast = devices.toSorted((a, b) => Date.parse(b.lastSeenAt) - Date.parse(a.lastSeenAt));
  const automatic = seenLast.find((device) => device.timeZone)?.timeZone ?? 'UTC';

  return (
    <SettingCard name="timeZone" saving={saving}>
      <SaveForm saving={saving} onSave={() => saving.save({ timeZone: zone || null })}>
        <Select
          label={t('label')}
          className="flex-1 basis-56 sm:max-w-83"
          value={zone}
          onChange={({ target }) => setZone(target.value)}
        >
          <option value="">{t('automatic', { zone: readable(automatic) })}</option>
          {zones.map((name) => (
            <option key={name} value={name}>
              {readable(name)}
            </option>
          ))}
        </Select>
      </SaveForm>
    </SettingCard>
  );
}

function readable(zone: string): string {
  return zone.replaceAll('_', ' ');
}
