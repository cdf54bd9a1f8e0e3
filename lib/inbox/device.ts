import type { InboxPage } from '@/lib/notifications/replies';

/** Puts the unread count on the app's icon, and closes the notifications that have been read. */
export async function showOnDevice(inbox: InboxPage): Promise<void> {
  // Browsers lack or refuse each of these, and the inbox is whole without them.
  await Promise.allSettled([navigator.setAppBadge?.(inbox.unread), closeRead(inbox)]);
}

async function closeRead({ notifications }: InboxPage): Promise<void> {
  const read = new Set(notifications.filter((item) => item.read).map(({ id }) => id));
  const registration = await navigator.serviceWorker.getRegistration();
  for (const shown of (await registration?.getNotifications()) ?? []) {
    if (read.has(shown.data?.belfry?.id)) shown.close();
  }
}
