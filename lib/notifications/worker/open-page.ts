import type { WorkerMessage } from '../browser/worker-message';
import { isSamePage } from './same-page';

/** Short, since a worker may open a window only for a moment after the click. */
const ANSWER_WITHIN_MS = 300;

/** Focuses a tab that shows `url`, or opens a new one. No tab is navigated: it may hold unsaved work. */
export async function openPage(clients: Clients, url: URL): Promise<void> {
  const tabs = await clients.matchAll({ type: 'window', includeUncontrolled: true });
  const locations = await Promise.all(tabs.map(locationOf));
  const match = tabs[locations.findIndex((location) => isSamePage(location, url))];

  const focused = await match?.focus().catch(() => undefined);
  if (!focused) await clients.openWindow(url);
  else if (url.hash) focused.postMessage({ type: 'go-to-fragment', hash: url.hash } satisfies WorkerMessage);
}

/** `tab.url` may be where the tab was loaded, however far the router has moved since. So ask the page. */
function locationOf(tab: WindowClient): Promise<URL> {
  const { port1, port2 } = new MessageChannel();
  tab.postMessage({ type: 'where-are-you' } satisfies WorkerMessage, [port2]);
  return new Promise<string>((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    setTimeout(resolve, ANSWER_WITHIN_MS, tab.url);
  })
    .then((href) => new URL(href))
    .finally(() => port1.close());
}
