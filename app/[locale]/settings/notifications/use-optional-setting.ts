import { useState } from 'react';
import type { Preferences } from '@/lib/notifications/replies';
import { useSave, type Saving } from './use-save';

interface OptionalSetting<Value> {
  saving: Saving;
  isOn: boolean;
  /** What turning it on would restore. */
  lastValue: Value;
  /** Null turns it off. The switch moves at once, and moves back if the server doesn't take the change. */
  set: (value: Value | null) => Promise<void>;
}

/** A preference with a switch: null while it is off, and `suggested` when it is first turned on. */
export function useOptionalSetting<Name extends 'quietHours' | 'maxPerDay'>(
  name: Name,
  initial: Preferences[Name],
  suggested: NonNullable<Preferences[Name]>,
): OptionalSetting<NonNullable<Preferences[Name]>> {
  const saving = useSave();
  const [isOn, setIsOn] = useState(initial !== null);
  const [saved, setSaved] = useState({ isOn, lastValue: initial ?? suggested });

  return {
    saving,
    isOn: saving.state === 'saving' ? isOn : saved.isOn,
    lastValue: saved.lastValue,
    async set(value) {
      setIsOn(value !== null);
      if (!(await saving.save({ [name]: value }))) return;
      setSaved(({ lastValue }) => ({ isOn: value !== null, lastValue: value ?? lastValue }));
    },
  };
}
