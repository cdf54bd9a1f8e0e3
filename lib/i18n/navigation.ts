import { createNavigation } from 'next-intl/navigation';
import { DEFAULT_LOCALE, localeCodes } from './locales';

/** Next's navigation, with the current language put before each path: `/inbox` leads to `/es/inbox`. */
export const { Link, usePathname, useRouter } = createNavigation({
  locales: localeCodes,
  defaultLocale: DEFAULT_LOCALE,
  localePrefix: 'always',
});
