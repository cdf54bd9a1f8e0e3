import { matchLocale } from '@/lib/i18n/language-tag';
import { DEFAULT_LOCALE, localeCodes, type Locale } from '@/lib/i18n/locales';
import { openDatabase } from '../database';
import { SHELL_PAGES } from '../shell';

/** How long a page that has a precached copy waits for a network that is up but not answering. */
const PATIENCE_MS = 4000;

/** What a reverse proxy answers when the app behind it is down. */
const GATEWAY_ERRORS = [502, 504];

type FindPrecached = (url: string) => Promise<Response | undefined>;

export function shellUrls(): string[] {
  return localeCodes.flatMap((locale) => SHELL_PAGES.map((page) => localizedUrl(locale, page)));
}

/**
 * Pages come from the network and are never stored, since any of them may be private. When the network
 * fails, the answer is the page's precached copy, or else /offline under the address that was asked for.
 */
export async function openPage(request: Request, findPrecached: FindPrecached): Promise<Response> {
  const { locale, page } = splitPath(new URL(request.url).pathname);
  const precached = async (path: string) => findPrecached(localizedUrl(locale ?? (await lastLocale()), path));
  const inShell = SHELL_PAGES.includes(page);

  const network = fetch(request);
  const answer = await Promise.race(inShell ? [network, timeout()] : [network]).catch(() => undefined);
  if (answer && !GATEWAY_ERRORS.includes(answer.status)) return answer;
  return (await precached(inShell ? page : '/offline')) ?? network;
}

function timeout(): Promise<undefined> {
  return new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
}

function localizedUrl(locale: Locale, page: string): string {
  return page === '/' ? `/${locale}` : `/${locale}${page}`;
}

function splitPath(pathname: string): { locale?: Locale; page: string } {
  const segments = pathname.split('/').filter(Boolean);
  const locale = localeCodes.find((code) => code === segments[0]);
  return { locale, page: `/${segments.slice(locale ? 1 : 0).join('/')}` };
}

/** For an address with no language in it. The server would read a cookie, which a worker can't see. */
async function lastLocale(): Promise<Locale> {
  const remembered = await openDatabase()
    .then((database) => database.get('device', 'locale'))
    .catch(() => undefined);
  return matchLocale(remembered ?? navigator.language, localeCodes) ?? DEFAULT_LOCALE;
}
