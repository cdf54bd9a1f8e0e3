import { CacheFirst, ExpirationPlugin } from 'serwist';
import type { RouteMatchCallback, RuntimeCaching, Strategy, StrategyOptions } from 'serwist';

const DAY_SECONDS = 24 * 60 * 60;

/**
 * What is cached as it is used, beyond the precache. The first rule that matches a GET wins, and a request
 * that matches none goes to the network. These caches are emptied at sign-out and by each new version.
 */
export const CACHING_RULES: RuntimeCaching[] = [
  rule('code', under('/_next/static/'), { days: 30, entries: 200 }),
  rule('images', ownFiles('image'), { days: 30, entries: 100 }),
  rule('static', ownFiles('font', 'style', 'script'), { days: 7, entries: 50 }),
];

function under(path: string): RouteMatchCallback {
  return ({ sameOrigin, url }) => sameOrigin && url.pathname.startsWith(path);
}

function ownFiles(...kinds: RequestDestination[]): RouteMatchCallback {
  return ({ sameOrigin, url, request }) =>
    sameOrigin && !url.pathname.startsWith('/api/') && kinds.includes(request.destination);
}

function rule(
  cacheName: string,
  matcher: RuntimeCaching['matcher'],
  { days, entries, strategy: Strategy = CacheFirst }: Limits,
): RuntimeCaching {
  const expiry = new ExpirationPlugin({
    maxAgeSeconds: days * DAY_SECONDS,
    maxEntries: entries,
    purgeOnQuotaError: true,
  });
  const onlyPublic = { cacheWillUpdate: ({ response }: { response: Response }) => ifPublic(response) };
  return { matcher, handler: new Strategy({ cacheName, plugins: [onlyPublic, expiry] }) };
}

interface Limits {
  days: number;
  entries: number;
  /** `CacheFirst`, unless you name another of Serwist's, such as `StaleWhileRevalidate`. */
  strategy?: new (options: StrategyOptions) => Strategy;
}

/** `no-cache` is how `next dev` marks its code, which a worker left by `npm run preview` must not keep. */
function ifPublic(response: Response): Response | null {
  const forbidden = /\b(private|no-store|no-cache)\b/i.test(response.headers.get('cache-control') ?? '');
  return response.status === 200 && !forbidden ? response : null;
}
