import type { Locale } from '@/lib/i18n/locales';
import { splitLocale } from '@/lib/i18n/routing';

const ORIGIN = 'https://app.invalid';

/**
 * Where to go after signing in. `asked` comes from a URL, so anything but a path on this origin gives the home
 * page. The result always starts with a locale, which is also why no browser can read a host into it.
 */
export function returnPath(asked: unknown, locale: Locale): string {
  const url = typeof asked === 'string' && asked.startsWith('/') ? URL.parse(asked, ORIGIN) : null;
  if (url?.origin !== ORIGIN) return `/${locale}`;
  const { locale: named = locale, path } = splitLocale(url.pathname);
  return `/${named}${path === '/' ? '' : path}${url.search}${url.hash}`;
}
