/**
 * The worker under `npm run dev`. It has no fetch handler, so no code is ever stale, and it at once replaces
 * a production worker that `npm run preview` left on the same origin.
 */
export function serveNothing(worker: ServiceWorkerGlobalScope): void {
  worker.addEventListener('install', () => void worker.skipWaiting());
  worker.addEventListener('activate', (event) => {
    event.waitUntil(Promise.all([worker.clients.claim(), deleteCaches()]));
  });
}

async function deleteCaches(): Promise<void> {
  await Promise.all((await caches.keys()).map((name) => caches.delete(name)));
}
