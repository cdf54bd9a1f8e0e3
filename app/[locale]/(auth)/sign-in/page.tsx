import type { Metadata } from 'next';
import { getTranslations } from 'next-intl/server';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/Card';
import { Notice } from '@/components/ui/Notice';
import { PageHeading } from '@/components/ui/PageHeading';
import { signIn, signInAsDemo, signUp } from '@/lib/auth/actions';
import { demoAccount } from '@/lib/auth/demo-account';
import { Link } from '@/lib/i18n/navigation';
import { nextQuery, type AuthPageProps } from '../auth-query';
import { AuthForm } from '../AuthForm';
import { EmailField, PasswordField } from '../fields';

async function modeOf({ searchParams }: AuthPageProps): Promise<'signIn' | 'signUp'> {
  return (await searchParams).mode === 'sign-up' ? 'signUp' : 'signIn';
}

export async function generateMetadata(props: AuthPageProps): Promise<Metadata> {
  const t = await getTranslations('auth');
  return { title: t(`${await modeOf(props)}.title`) };
}

export default async function SignInPage(props: AuthPageProps): Promise<ReactNode> {
  const t = await getTranslations('auth');
  const mode = await modeOf(props);
  const query = await nextQuery(props);
  const { problem } = await props.searchParams;
  const isNew = mode === 'signUp';

  return (
    <>
      <PageHeading title={t(`${mode}.title`)} description={t(`${mode}.description`)} />
      <Card>
        <AuthForm
          key={mode}
          action={isNew ? signUp : signIn}
          submitLabel={t(`${mode}.submit`)}
          initial={problem === 'badLink' || problem === 'unavailable' ? { problem } : {}}
          {...query}
        >
          <EmailField />
          <PasswordField isNew={isNew} />
        </AuthForm>
        <div className="mt-5 flex flex-wrap justify-between gap-x-6 gap-y-3 text-sm">
          <Link
            href={{ pathname: '/sign-in', query: isNew ? query : { ...query, mode: 'sign-up' } }}
            className="link"
          >
            {t(`${mode}.other`)}
          </Link>
          {!isNew && (
            <Link href={{ pathname: '/forgot-password', query }} className="link">
              {t('forgot.link')}
            </Link>
          )}
        </div>
      </Card>
      {demoAccount() && (
        <Notice
          role={undefined}
          title={t('demo.title')}
          className="mt-4"
          action={
            <AuthForm action={signInAsDemo} submitLabel={t('demo.submit')} variant="secondary" {...query} />
          }
        >
          <p className="text-muted">{t('demo.description')}</p>
        </Notice>
      )}
    </>
  );
}
