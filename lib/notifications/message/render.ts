import { matchLocale } from '@/lib/i18n/language-tag';
import { DEFAULT_LOCALE, localeCodes } from '@/lib/i18n/locales';
import { loadMessages } from '@/lib/i18n/messages';
import { CLOSE_ACTION, NOTIFICATION_ID_PARAM, type PushNotification } from '../wire';
import { pickText, pickWording } from './localized-text';
import type { Message } from './schema';

const DEFAULT_ICON = '/icons/icon-192x192.png';
const DEFAULT_BADGE = '/icons/badge-96x96.png';

export interface Reader {
  locale: string | null;
  /** Where the device subscribed. Without one, paths stay paths. */
  origin?: string;
}

/** The notification as one kind of device shows it: in its language, with its origin's URLs. */
export async function render(
  id: string,
  message: Message,
  { locale, origin }: Reader,
): Promise<PushNotification> {
  const absolute = (link: string) => URL.parse(link, origin)?.href ?? link;
  const navigate = (link = message.url ?? '/') => withNotificationId(absolute(link), id, origin);
  const actions = message.actions ?? (await defaultActions(locale));

  return {
    ...pickWording(message, locale),
    navigate: navigate(),
    tag: message.tag || id,
    icon: absolute(message.icon ?? DEFAULT_ICON),
    badge: absolute(message.badge ?? DEFAULT_BADGE),
    image: message.image && absolute(message.image),
    actions: actions.map(({ action, title, url, icon }) => ({
      action,
      title: pickText(title, locale).text,
      navigate: navigate(url),
      icon: icon && absolute(icon),
    })),
    renotify: message.renotify,
    requireInteraction: message.requireInteraction,
    silent: message.silent,
    // showNotification throws when it is given both.
    vibrate: message.silent || message.vibrate === undefined ? undefined : [message.vibrate].flat(),
    timestamp: message.timestamp,
    data: message.data,
  };
}

async function defaultActions(locale: string | null): Promise<NonNullable<Message['actions']>> {
  const { notificationActions } = await loadMessages(matchLocale(locale, localeCodes) ?? DEFAULT_LOCALE);
  return [
    { action: 'open', title: notificationActions.open },
    { action: CLOSE_ACTION, title: notificationActions.close },
  ];
}

/** Safari runs no worker for a click, so the page counts it from this parameter. Other sites aren't told. */
function withNotificationId(href: string, id: string, origin?: string): string {
  const url = URL.parse(href);
  if (!url || url.origin !== origin) return href;
  // `searchParams` would encode the rest of the query anew, which breaks a signed link.
  const others = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !pair.startsWith(`${NOTIFICATION_ID_PARAM}=`));
  url.search = [...others, `${NOTIFICATION_ID_PARAM}=${id}`].join('&');
  return url.href;
}
