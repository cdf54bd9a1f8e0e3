import { text } from '@/lib/http/input';

const ANY_ORIGIN = 'https://app.invalid';

/** A path of the app, or an https URL. */
export const link = text(2048)
  .trim()
  .refine(isLink, 'must be a path that starts with one "/", or an https URL.')
  .meta({ maxLength: 2048, description: 'A path or an https URL.' });

function isLink(value: string): boolean {
  // Parsers read a backslash as a slash and drop tabs, so "/\host" and "/<tab>/host" name another site.
  if (value.startsWith('/')) return !/^\/[\t\n\r]*[/\\]/.test(value) && URL.canParse(value, ANY_ORIGIN);
  const url = /^https:\/\//i.test(value) ? URL.parse(value) : null;
  return url !== null && !url.username && !url.password;
}
