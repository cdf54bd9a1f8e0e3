import { repair } from '../browser/enrolment';
import { handleClick, handleClose } from './click-event';
import { handlePush } from './push-event';

/** Adds the push handlers. Call it at the top level of the worker, or a waking worker misses its event. */
export function listenForPush(worker: ServiceWorkerGlobalScope): void {
  worker.addEventListener('push', (event) => {
    // A declarative push marked `mutable` comes already parsed, and the browser shows it if we don't.
    if ('notification' in event && event.notification) return;
    event.waitUntil(handlePush(worker, event.data?.text() ?? ''));
  });
  worker.addEventListener('notificationclick', (event) => event.waitUntil(handleClick(worker, event)));
  worker.addEventListener('notificationclose', (event) => event.waitUntil(handleClose(event)));

  // The event may name neither subscription, so look afresh. If this fails, the next app start tries again.
  worker.addEventListener('pushsubscriptionchange', (event) =>
    event.waitUntil(repair(worker.registration.pushManager)),
  );
}
