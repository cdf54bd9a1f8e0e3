import type { NotificationContent } from './content';

/** What the worker posts to open pages. */
export type WorkerMessage =
  | { type: 'push'; content: NotificationContent }
  // The page answers with its `location.href`, on the port that comes with the message.
  | { type: 'where-are-you' }
  | { type: 'go-to-fragment'; hash: string };
