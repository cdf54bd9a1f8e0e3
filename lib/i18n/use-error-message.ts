import { useTranslations } from 'next-intl';
import { useCallback } from 'react';
import { ApiError, ERROR_STATUS } from '@/lib/http/api-error';

/** Turns anything that was thrown into a sentence in the user's language. */
export function useErrorMessage(): (error: unknown) => string {
  const t = useTranslations('errors');
  return useCallback(
    (error) => {
      if (!(error instanceof ApiError && error.code in ERROR_STATUS)) return t('unknown');
      const { code, field, retryAfterSeconds } = error;
      if (code === 'invalid_field' && field) return t('invalidNamedField', { field });
      if (code === 'too_large' && field) return t('tooLargeNamedField', { field });
      if (code === 'rate_limited' && retryAfterSeconds)
        return t('retryAfter', { seconds: retryAfterSeconds });
      return t(code);
    },
    [t],
  );
}
