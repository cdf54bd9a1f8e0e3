import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_LOCALE, localeCodes } from './locales';
import { preferredLocale, splitLocale } from './routing';

test.each([
  ['/es/inbox', { locale: 'es', path: '/inbox' }],
  ['/es', { locale: 'es', path: '/' }],
  ['/essays', { path: '/essays' }],
  ['/', { path: '/' }],
])('%s splits into %j', (pathname, parts) => {
  expect(splitLocale(pathname)).toEqual(parts);
});

test.each([
  ['es-419,es;q=0.9,en;q=0.8', 'es'],
  ['tlh, ar-EG;q=0.5', 'ar'],
  ['en;q=0.2, es ; Q=0.7', 'es'],
  ['es;q=0, tlh', DEFAULT_LOCALE],
  ['*', DEFAULT_LOCALE],
  [null, DEFAULT_LOCALE],
])('Accept-Language %j gives %s', (header, locale) => {
  expect(preferredLocale(undefined, header)).toBe(locale);
});

test("the language picked in the switcher beats the browser's, while the app still has it", () => {
  expect(preferredLocale('ar', 'es')).toBe('ar');
  expect(preferredLocale('tlh', 'es')).toBe('es');
});

test("any cookie and header give one of the app's languages", async () => {
  const header = fc.string({ unit: fc.constantFrom('es', '-', ',', ';q=', '0', '.', '5', ' ', '*', '\0') });
  await fc.assert(
    fc.property(fc.string(), header, (picked, accepted) => {
      expect(localeCodes).toContain(preferredLocale(picked, accepted));
    }),
    { seed: 1 },
  );
});
