import { Serwist, type PrecacheEntry } from 'serwist';
import { deleteRuntimeCaches, PRECACHE } from '../caches';
import { CACHING_RULES } from './caching-rules';
import { openPage, shellUrls } from './pages';

interface Build {
  files: PrecacheEntry[];
  buildId: string;
}

/** The worker of a production build. A new one waits until a page sends it `SKIP_WAITING`. */
export function serveOffline(worker: ServiceWorkerGlobalScope, { files, buildId }: Build): void {
  const serwist = new Serwist({
    precacheEntries: [...files, ...shellUrls().map((url) => ({ url, revision: buildId }))],
    precacheOptions: {
      cacheName: PRECACHE,
      // Without cookies, the server has no way to put anything private in the precache.
      fetchOptions: { credentials: 'omit' },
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
