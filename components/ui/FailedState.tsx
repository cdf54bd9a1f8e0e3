import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { ApiError } from '@/lib/http/api-error';
import { useErrorMessage } from '@/lib/i18n/use-error-message';
import { Button } from './Button';
import { Notice } from './Notice';

interface Props {
  error: unknown;
  onRetry?: () => void;
}

export function FailedState({ error, onRetry }: Props): ReactNode {
  const t = useTranslations('ui');
  const errorMessage = useErrorMessage();
  const retry = onRetry && (
    <Button variant="secondary" size="sm" onClick={() => onRetry()}>
      {t('retry')}
    </Button>
  );
  return (
    <Notice tone="danger" action={retry}>
      {errorMessage(error)}
      {error instanceof ApiError && error.code === 'not_configured' && (
        // The server's own words, for whoever runs it: they name what is missing.
        <p lang="en" dir="ltr" className="mt-1 whitespace-pre-wrap text-muted">
          {error.message}
        </p>
      )}
    </Notice>
  );
}
