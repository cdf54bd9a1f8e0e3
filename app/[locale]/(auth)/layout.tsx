import type { ReactNode } from 'react';
import { SetupNotice } from '@/components/SetupNotice';
import { ClientMessages } from '@/lib/i18n/ClientMessages';

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <ClientMessages namespaces={['auth']}>
      <SetupNotice />
      <div className="mx-auto max-w-md sm:pt-6">{children}</div>
    </ClientMessages>
  );
}
