import type { Metadata } from 'next';
import { getTranslations } from 'next-intl/server';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/Card';
import { PageHeading } from '@/components/ui/PageHeading';
import { sendResetLink } from '@/lib/auth/actions';
import { Link } from '@/lib/i18n/navigation';
import { nextQuery, type AuthPageProps } from '../auth-query';
import { AuthForm } from '../AuthForm';
import { EmailField } from '../fields';

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations('auth.forgot');
  return { title: t('title') };
}

export default async function ForgotPasswordPage(props: AuthPageProps): Promise<ReactNode> {
  const t = await getTranslations('auth.forgot');
  const query = await nextQuery(props);
  return (
    <>
      <PageHeading title={t('title')} description={t('description')} />
      <Card>
        <AuthForm action={sendResetLink} submitLabel={t('submit')} {...query}>
          <EmailField />
        </AuthForm>
        <Link href={{ pathname: '/sign-in', query }} className="mt-5 inline-block link text-sm">
          {t('back')}
        </Link>
      </Card>
    </>
  );
}
