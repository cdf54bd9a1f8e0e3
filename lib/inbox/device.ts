import type { InboxPage } from '@/lib/notifications/replies';
import { closeNotifications } from '@/lib/pwa/close-notifications';

/** Puts the unread count on the app's icon, and closes the notifications that have been read. */
export async function showOnDevice({ notifications, unread }: InboxPage): Promise<void> {
  const read = new Set(notifications.filter((item) => item.read).map(({ id }) => id));
  // Browsers lack or refuse badging, and the inbox is whole without it.
  await Promise.allSettled([
    navigator.setAppBadge?.(unread),
    closeNotifications(({ data }) => read.has(data?.belfry?.id)),
  ]);
}

/** For "mark all as read", which also covers entries on pages that were never loaded. */
export function closeShownUpTo(time: string): Promise<void> {
  return closeNotifications(
    (shown) => shown.data?.belfry?.id && Reflect.get(shown, 'timestamp') <= Date.parse(time),
  );
}
