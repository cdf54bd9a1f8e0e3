import 'server-only';
import { cache } from 'react';
import { ApiError } from '@/lib/http/api-error';
import { withAuthDeadline } from '@/lib/supabase/auth-deadline';
import { createClient } from '@/lib/supabase/server';
import { isAuthOutage } from './auth-problem';

export interface SessionUser {
  id: string;
  email: string | null;
  isAdmin: boolean;
}

/** Who the request's cookies prove is signed in. Throws an `ApiError` when Supabase can't say. */
export const currentUser = cache(async (): Promise<SessionUser | null> => {
  const supabase = await createClient();
  const { data, error } = await withAuthDeadline(supabase.auth.getClaims());
  // An outage must not read as signed out: the browser would wipe its offline data.
  if (isAuthOutage(error)) throw unavailable(error);
  if (!data) return null;

  const admin = await supabase.rpc('is_admin');
  if (admin.error) throw unavailable(new Error(admin.error.message));
  return { id: data.claims.sub, email: data.claims.email || null, isAdmin: admin.data };
});

function unavailable(cause: unknown): ApiError {
  return new ApiError('unavailable', 'Supabase could not be reached. Try again shortly.', { cause });
}
