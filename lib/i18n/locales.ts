/** The app's languages. To add one, write messages/<code>.json and add its line here. */
export const LOCALES = {
  en: 'English',
  es: 'Español',
  ar: 'العربية',
} as const;

export type Locale = keyof typeof LOCALES;

export const DEFAULT_LOCALE: Locale = 'en';

export const localeCodes = Object.keys(LOCALES) as Locale[];

/** Holds the language picked in the switcher. */
export const LOCALE_COOKIE = 'NEXT_LOCALE';
