import type { Locale } from './locales';

const PARTS = ['core', 'shell', 'push', 'pwa', 'console'];

export async function loadMessages(locale: Locale) {
  const parts = await Promise.all(PARTS.map((part) => import(`../../messages/parts/${part}.${locale}.json`)));
  return Object.assign({}, ...parts.map((part) => part.default));
}
