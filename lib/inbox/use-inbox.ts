import type { InboxPage } from '@/lib/notifications/replies';
import { createStore, useStore } from '@/lib/pwa/store';

export interface InboxState {
  /** Absent until there is a copy, from IndexedDB or from the server. */
  inbox?: InboxPage;
  signedOut?: boolean;
  /** Why the last refresh failed. */
  error?: unknown;
}

/** Filled by sync.ts, which loads after the page's first paint. */
export const inboxState = createStore<InboxState>({});

export function useInbox(): InboxState {
  return useStore(inboxState);
}
