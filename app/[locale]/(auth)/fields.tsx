import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Input } from '@/components/ui/Field';
import { MIN_PASSWORD_LENGTH } from '@/lib/auth/password-rules';

export function EmailField(): ReactNode {
  const t = useTranslations('auth');
  return <Input label={t('email')} name="email" type="email" autoComplete="username" dir="ltr" required />;
}

export function PasswordField({ isNew }: { isNew?: boolean }): ReactNode {
  const t = useTranslations('auth');
  return (
    <Input
      label={t('password')}
      hint={isNew && t('passwordHint', { min: MIN_PASSWORD_LENGTH })}
      name="password"
      type="password"
      autoComplete={isNew ? 'new-password' : 'current-password'}
      dir="ltr"
      required
    />
  );
}
