'use client';

import { IntlProvider, type Messages } from 'next-intl';
import { createContext, use, useMemo, useSyncExternalStore, type ReactNode } from 'react';
import { browserTimeZone } from './browser-time-zone';
import type { Locale } from './locales';

// next-intl's own provider replaces the messages of the one above it. This one adds to them.
const Inherited = createContext<Partial<Messages>>({});

const neverChanges = () => () => {};
let zone: string | undefined;
const rememberedZone = () => (zone ??= browserTimeZone());

interface Props {
  locale: Locale;
  messages: Partial<Messages>;
  children: ReactNode;
}

export function MessagesProvider({ locale, messages, children }: Props): ReactNode {
  const inherited = use(Inherited);
  const merged = useMemo(() => ({ ...inherited, ...messages }), [inherited, messages]);
  const timeZone = useSyncExternalStore(neverChanges, rememberedZone, () => 'UTC');
  return (
    <Inherited value={merged}>
      <IntlProvider locale={locale} messages={merged} timeZone={timeZone}>
        {children}
      </IntlProvider>
    </Inherited>
  );
}
