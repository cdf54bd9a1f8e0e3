import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { envProblems } from '@/lib/env';
import { Notice } from './ui/Notice';

/** Tells whoever deployed the app which variables are missing or wrong. It never shows a value. */
export function SetupNotice(): ReactNode {
  const t = useTranslations('setup');
  const problems = envProblems();
  if (problems.length === 0) return null;
  return (
    <Notice tone="warning" title={t('title')} className="mx-auto mb-8 max-w-3xl">
      <p>{t('description')}</p>
      <dl lang="en" dir="ltr" className="mt-3 space-y-2">
        {problems.map(({ variable, message }) => (
          <div key={variable + message}>
            <dt className="font-mono text-xs font-semibold">{variable}</dt>
            <dd className="text-muted">{message}</dd>
          </div>
        ))}
      </dl>
    </Notice>
  );
}
