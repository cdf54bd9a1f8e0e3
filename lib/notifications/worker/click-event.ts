import { announce } from '../browser/changes';
import { webUrl, type ClickDetails } from '../browser/content';
import { CLOSE_ACTION } from '../wire';
import { openPage } from './open-page';
import { sendReceipt } from './receipts';

export async function handleClick(worker: ServiceWorkerGlobalScope, event: NotificationEvent): Promise<void> {
  const { notification, action } = event;
  notification.close();

  // Other code may have shown this notification, so nothing in its data is taken for granted.
  const details: Partial<ClickDetails> = notification.data?.belfry ?? { url: notification.data?.url };
  const target = details.actions?.find((button) => button.action === action)?.navigate ?? details.url;
  if (action === CLOSE_ACTION && target === details.url) return sendReceipt(details.receipt, 'closed');

  const { origin } = worker.location;
  await Promise.allSettled([
    openPage(worker.clients, new URL(webUrl(target, origin) ?? origin)),
    sendReceipt(details.receipt, 'clicked', action || undefined).then(() => announce('click')),
  ]);
}

export function handleClose({ notification }: NotificationEvent): Promise<void> {
  return sendReceipt(notification.data?.belfry?.receipt, 'closed');
}
