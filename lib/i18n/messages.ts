import type english from '@/messages/en.json';
import type { Locale } from './locales';

export type Messages = typeof english;

export async function loadMessages(locale: Locale): Promise<Messages> {
  return (await import(`../../messages/${locale}.json`)).default;
}
