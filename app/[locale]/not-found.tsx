import { Compass } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button-class';
import { EmptyState } from '@/components/ui/EmptyState';
import { Link } from '@/lib/i18n/navigation';

export default function NotFoundPage(): ReactNode {
  const t = useTranslations('notFound');
  const home = (
    <Link href="/" className={buttonClass()}>
      {t('home')}
    </Link>
  );
  return (
    <EmptyState wholePage icon={<Compass />} title={t('title')} action={home}>
      {t('description')}
    </EmptyState>
  );
}
