import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/Button';
import type { Saving } from './use-save';

interface Props {
  saving: Saving;
  onSave: () => void;
  children: ReactNode;
}

/** Typed fields wait for Save: a half-typed time would release the pushes that quiet hours are holding. */
export function SaveForm({ saving, onSave, children }: Props): ReactNode {
  const t = useTranslations('settings');
  return (
    <form
      className="flex flex-wrap items-end gap-3"
      onChange={saving.edited}
      onSubmit={(event) => {
        event.preventDefault();
        onSave();
      }}
    >
      {children}
      <Button type="submit" variant="secondary" className="max-sm:w-full">
        {t('save')}
      </Button>
    </form>
  );
}
