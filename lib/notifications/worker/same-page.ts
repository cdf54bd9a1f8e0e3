import { splitLocale } from '@/lib/i18n/routing';
import { NOTIFICATION_ID_PARAM } from '../wire';

/** Whether a tab at `open` already shows `wanted`. A URL that names no language is shown by any. */
export function isSamePage(open: URL, wanted: URL): boolean {
  const paths = [open.pathname, splitLocale(open.pathname).path];
  return (
    open.origin === wanted.origin && paths.includes(wanted.pathname) && queryOf(open) === queryOf(wanted)
  );
}

function queryOf({ search }: URL): string {
  const query = new URLSearchParams(search);
  query.delete(NOTIFICATION_ID_PARAM);
  query.sort();
  return query.toString();
}
