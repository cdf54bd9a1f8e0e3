import { useTranslations } from 'next-intl';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/Button';
import { ConfirmDialog } from '@/components/ui/ConfirmDialog';
import { FailedState } from '@/components/ui/FailedState';
import { callApi } from '@/lib/http/call-api';
import { useAction } from '@/lib/http/use-action';

interface Props {
  id: string;
  title: string;
  onCancelled: () => void;
}

export function CancelSend({ id, title, onCancelled }: Props): ReactNode {
  const t = useTranslations('console.cancel');
  const [isAsking, setIsAsking] = useState(false);
  const cancelling = useAction();

  async function cancel() {
    await callApi(`/api/notifications/${id}`, { method: 'DELETE' });
    setIsAsking(false);
    onCancelled();
  }

  return (
    <>
      <Button
        variant="secondary"
        size="sm"
        aria-label={t('named', { title })}
        onClick={() => setIsAsking(true)}
      >
        {t('button')}
      </Button>
      <ConfirmDialog
        danger
        open={isAsking}
        title={t('title')}
        confirmLabel={t('confirm')}
        cancelLabel={t('keep')}
        busy={cancelling.busy}
        onConfirm={() => cancelling.run(cancel)}
        onCancel={() => setIsAsking(false)}
      >
        <p className="not-last:mb-4">{t('text')}</p>
        {cancelling.error !== undefined && <FailedState error={cancelling.error} />}
      </ConfirmDialog>
    </>
  );
}
