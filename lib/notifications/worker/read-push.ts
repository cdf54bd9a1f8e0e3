import {
  asFields,
  asText,
  isCount,
  readContent,
  type Fields,
  type NotificationContent,
} from '../browser/content';

export interface Push {
  content: NotificationContent;
  /** The token for this delivery's receipts. */
  receipt?: string;
  unread?: number;
}

/** Reads our own message (wire.ts), a flat `{ title, body, url }` or plain text. The rest shows the app's name. */
export function readPush(text: string, origin: string): Push {
  const message = parse(text);
  const notification = asFields(message.notification) ?? message;
  const ours = asFields(message.belfry);
  return {
    content: { ...readContent(notification, origin), id: asText(ours?.id) },
    receipt: asText(ours?.receipt),
    unread: [message.app_badge, notification.app_badge].find(isCount),
  };
}

function parse(text: string): Fields {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === 'object') return asFields(value) ?? {};
    return { body: typeof value === 'string' ? value : text };
  } catch {
    // JSON that was cut short, and bytes that are not text, mean nothing to a reader.
    return /^\s*\{|[\0\uFFFD]/.test(text) ? {} : { body: text };
  }
}
