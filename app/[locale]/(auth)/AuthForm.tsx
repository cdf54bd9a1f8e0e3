'use client';

import { useTranslations } from 'next-intl';
import { useActionState, useEffect, useState, type ReactNode, type SubmitEvent } from 'react';
import { Button } from '@/components/ui/Button';
import { Notice } from '@/components/ui/Notice';
import type { AuthAction, AuthResult } from '@/lib/auth/actions';
import { MIN_PASSWORD_LENGTH } from '@/lib/auth/password-rules';

interface Props {
  action: AuthAction;
  /** The page to return to. */
  next?: string;
  submitLabel: string;
  variant?: 'primary' | 'secondary';
  initial?: AuthResult;
  children?: ReactNode;
}

export function AuthForm({ action, next, submitLabel, variant, initial = {}, children }: Props): ReactNode {
  const t = useTranslations('auth');
  // A form sent before the scripts have loaded is posted by the browser, and its result arrives here.
  const [postedResult, post] = useActionState(action, initial);
  const [{ problem, sent, destination }, setResult] = useState(postedResult);
  const [busy, setBusy] = useState(false);

  // Left to React, a submit would empty the fields, and a lost connection would replace the page with an error.
  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    setResult({});
    setBusy(true);
    setResult(await action({}, form).catch((): AuthResult => ({ problem: 'unavailable' })));
    setBusy(false);
  }

  useEffect(() => {
    // A full load, so that nothing in memory outlives a change of account.
    if (destination) location.replace(destination);
  }, [destination]);

  return (
    <form action={post} onSubmit={submit} className="space-y-4">
      <input type="hidden" name="next" value={next ?? ''} />
      {postedResult.destination && <meta httpEquiv="refresh" content={`0;url=${postedResult.destination}`} />}
      {children}
      {problem && <Notice tone="danger">{t(`problems.${problem}`, { min: MIN_PASSWORD_LENGTH })}</Notice>}
      {sent && (
        <Notice tone="success" title={t('sent.title')}>
          {t(`sent.${sent}`)}
        </Notice>
      )}
      <Button type="submit" variant={variant} busy={busy || Boolean(destination)} className="w-full">
        {submitLabel}
      </Button>
    </form>
  );
}
