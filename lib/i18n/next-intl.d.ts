import type consoleMessages from '../../messages/parts/console.en.json';
import type core from '../../messages/parts/core.en.json';
import type push from '../../messages/parts/push.en.json';
import type pwa from '../../messages/parts/pwa.en.json';
import type shell from '../../messages/parts/shell.en.json';
import type { Locale } from './locales';

declare module 'next-intl' {
  interface AppConfig {
    Locale: Locale;
    /** So that a key which English lacks is a type error. */
    Messages: typeof core & typeof shell & typeof push & typeof pwa & typeof consoleMessages;
  }
}
