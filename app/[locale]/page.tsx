import type { ReactNode } from 'react';
import { PageHeading } from '@/components/ui/PageHeading';
import { brand } from '@/lib/brand';

export default function LandingPage(): ReactNode {
  return <PageHeading title={brand.name} />;
}
