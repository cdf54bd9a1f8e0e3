import 'server-only';
import { getLocale } from 'next-intl/server';
import { redirect } from 'next/navigation';
import { ApiError } from '@/lib/http/api-error';
import { currentUser, type SessionUser } from './current-user';

/** The signed-in user of a server page. Anyone else goes to sign in, and comes back to `returnPath`. */
export async function requireUser(returnPath: string): Promise<SessionUser> {
  const user = await currentUser().catch((error) => {
    // The sign-in page lists what is missing.
    if (error instanceof ApiError && error.code === 'not_configured') return null;
    throw error;
  });
  if (user) return user;
  redirect(`/${await getLocale()}/sign-in?${new URLSearchParams({ next: returnPath })}`);
}
