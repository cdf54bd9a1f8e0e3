import type { ReactNode } from 'react';
import { ClientMessages } from '@/lib/i18n/ClientMessages';

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <ClientMessages namespaces={['auth']}>
      <div className="mx-auto max-w-md">{children}</div>
    </ClientMessages>
  );
}
