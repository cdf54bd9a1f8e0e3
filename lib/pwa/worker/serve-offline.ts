import { Serwist, type PrecacheEntry } from 'serwist';
import { deleteRuntimeCaches, PRECACHE } from '../caches';
import { PRECACHE_HEADER } from '../shell';
import { CACHING_RULES } from './caching-rules';
import { openPage } from './pages';

/** The worker of a production build. A new one waits until a page sends it `SKIP_WAITING`. */
export function serveOffline(worker: ServiceWorkerGlobalScope, shell: PrecacheEntry[]): void {
  const serwist = new Serwist({
    precacheEntries: shell,
    precacheOptions: {
      cacheName: PRECACHE,
      fetchOptions: { headers: { [PRECACHE_HEADER]: '1' } },
      // With a deployment id, as under Vercel's Skew Protection, Next adds this to each file's address.
      ignoreURLParametersMatching: [/^dpl$/],
    },
    runtimeCaching: CACHING_RULES,
    clientsClaim: true,
  });

  // Added first, or Serwist would answer for the shell's pages from the precache even when online.
  worker.addEventListener('fetch', (event) => {
    if (event.request.mode !== 'navigate' || event.request.method !== 'GET') return;
    event.respondWith(openPage(event.request, (url) => serwist.matchPrecache(url)));
  });
  worker.addEventListener('activate', (event) => event.waitUntil(deleteRuntimeCaches()));
  serwist.addEventListeners();
}
