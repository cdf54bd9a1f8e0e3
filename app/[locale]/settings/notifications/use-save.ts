import { useRef, useState } from 'react';
import { callApi } from '@/lib/http/call-api';
import type { Preferences } from '@/lib/notifications/replies';

export const PREFERENCES = '/api/notifications/preferences';

export interface Saving {
  state: 'idle' | 'saving' | 'saved' | 'failed';
  error?: unknown;
  /** Resolves to whether the server took the change. Never rejects. */
  save: (change: Partial<Preferences>) => Promise<boolean>;
  /** Takes back "Saved", once a field has been edited again. */
  edited: () => void;
}

/** Saves parts of the preferences one after another, so that the last of two quick changes wins. */
export function useSave(): Saving {
  const [progress, setProgress] = useState<Pick<Saving, 'state' | 'error'>>({ state: 'idle' });
  const last = useRef<Promise<boolean>>(undefined);

  function save(change: Partial<Preferences>) {
    setProgress({ state: 'saving' });
    const saving: Promise<boolean> = Promise.resolve(last.current)
      // `keepalive` lets a change finish although the user leaves at once.
      .then(() => callApi(PREFERENCES, { method: 'PUT', body: change, keepalive: true }))
      .then(
        () => {
          if (last.current === saving) {
            setProgress((now) => (now.state === 'saving' ? { state: 'saved' } : now));
          }
          return true;
        },
        (error) => {
          setProgress({ state: 'failed', error });
          return false;
        },
      );
    return (last.current = saving);
  }

  return { ...progress, save, edited: () => setProgress({ state: 'idle' }) };
}
