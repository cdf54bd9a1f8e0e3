import 'server-only';
import { createServerClient, type CookieMethodsServer } from '@supabase/ssr';
import type { SupabaseClient } from '@supabase/supabase-js';
import { supabaseEnv } from '@/lib/env';
import { configuredOrigin } from '@/lib/site-origin';
import type { Database } from './database.types';

const TIMEOUT_MS = 10_000;

/** A client that acts as whoever the request's cookies name. Pages and routes get one from `createClient`. */
export function createCookieClient(headers: Headers, cookies: CookieMethodsServer): SupabaseClient<Database> {
  const { url, publishableKey } = supabaseEnv();
  return createServerClient<Database>(url, publishableKey, {
    cookies,
    cookieOptions: {
      // No page loads supabase-js, so no script needs the tokens. Drop this line to use a browser client.
      httpOnly: true,
      // Not every reverse proxy says which scheme it was reached by.
      secure: [headers.get('x-forwarded-proto'), configuredOrigin()].some((text) =>
        text?.startsWith('https'),
      ),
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
