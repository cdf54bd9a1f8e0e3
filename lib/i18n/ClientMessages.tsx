import type { Messages } from 'next-intl';
import { getLocale, getMessages } from 'next-intl/server';
import type { ReactNode } from 'react';
import { MessagesProvider } from './MessagesProvider';

interface Props {
  namespaces: (keyof Messages)[];
  children: ReactNode;
}

/** Sends these namespaces to the client components below it, on top of those already sent from above. */
export async function ClientMessages({ namespaces, children }: Props): Promise<ReactNode> {
  const all = await getMessages();
  const messages = Object.fromEntries(namespaces.map((namespace) => [namespace, all[namespace]]));
  return (
    <MessagesProvider locale={await getLocale()} messages={messages}>
      {children}
    </MessagesProvider>
  );
}
