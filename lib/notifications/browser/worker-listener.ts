import type { WorkerMessage } from './worker-message';

/** Returns a function that stops listening. */
export function onWorkerMessage(
  listener: (message: WorkerMessage, replyTo?: MessagePort) => void,
): () => void {
  const container = globalThis.navigator?.serviceWorker;
  const receive = ({ data, ports }: MessageEvent) => data && listener(data, ports[0]);
  container?.addEventListener('message', receive);
  return () => container?.removeEventListener('message', receive);
}

/** This page's side of a click on a notification. The worker's is in worker/open-page.ts. */
export function answerClicks(): () => void {
  return onWorkerMessage((message, replyTo) => {
    if (message.type === 'where-are-you') replyTo?.postMessage(location.href);
    if (message.type === 'go-to-fragment') location.hash = message.hash;
  });
}
