import { CloudOff } from 'lucide-react';
import type { Metadata } from 'next';
import { getTranslations } from 'next-intl/server';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button-class';
import { EmptyState } from '@/components/ui/EmptyState';
import { ClientMessages } from '@/lib/i18n/ClientMessages';
import { Link } from '@/lib/i18n/navigation';
import { RetryButton } from './RetryButton';

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations('offline');
  return { title: t('title'), robots: { index: false } };
}

/** The worker shows this in place of a page that it can't fetch, under that page's address. */
export default async function OfflinePage(): Promise<ReactNode> {
  const t = await getTranslations('offline');
  const actions = (
    <ClientMessages namespaces={['offline']}>
      <RetryButton />
      <Link href="/inbox" className={buttonClass({ variant: 'secondary' })}>
        {t('inbox')}
      </Link>
    </ClientMessages>
  );
  return (
    <EmptyState wholePage icon={<CloudOff />} title={t('title')} action={actions}>
      {t('text')}
    </EmptyState>
  );
}
