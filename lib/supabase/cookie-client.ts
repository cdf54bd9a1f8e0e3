import 'server-only';
import { createServerClient, type CookieMethodsServer } from '@supabase/ssr';
import type { SupabaseClient } from '@supabase/supabase-js';

const TIMEOUT_MS = 10_000;

/** A client that acts as whoever the request's cookies name. Pages and routes get one from `createClient`. */
export function createCookieClient(headers: Headers, cookies: CookieMethodsServer): SupabaseClient {
  const { NEXT_PUBLIC_SUPABASE_URL: url = '', NEXT_PUBLIC_SUPABASE_PUBLISHABLE_KEY: publishableKey = '' } =
    process.env;
  return createServerClient(url, publishableKey, {
    cookies,
    cookieOptions: {
      // No page loads supabase-js, so no script needs the tokens. Drop this line to use a browser client.
      httpOnly: true,
      secure: headers.get('x-forwarded-proto')?.startsWith('https'),
    },
    global: {
      fetch: (input, init) =>
        fetch(input, { ...init, signal: init?.signal ?? AbortSignal.timeout(TIMEOUT_MS) }),
    },
  });
}

export function isAuthCookie({ name }: { name: string }): boolean {
  return /^sb-.+-auth-token/.test(name);
}
