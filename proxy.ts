import { NextResponse, type NextRequest } from 'next/server';
import { LOCALE_COOKIE, preferredLocale, splitLocale } from '@/lib/i18n/routing';
import { pagePolicy } from '@/lib/security-headers';
import { renewSession } from '@/lib/supabase/renew-session';

/** Runs before every page: picks its language, renews the session and sets the Content-Security-Policy. */
export async function proxy(request: NextRequest): Promise<NextResponse> {
  const renewedCookies = await renewSession(request);

  const named = splitLocale(request.nextUrl.pathname).locale;
  const locale =
    named ??
    preferredLocale(request.cookies.get(LOCALE_COOKIE)?.value, request.headers.get('accept-language'));
  const nonce = btoa(crypto.randomUUID());
  const policy = pagePolicy(nonce);

  const headers = new Headers(request.headers);
  headers.set('content-security-policy', policy);
  headers.set('x-nonce', nonce);
  headers.set('x-next-intl-locale', locale);

  // A bare path is answered in place. A redirect would cost a round trip on each launch and notification click.
  const localized = new URL(request.url);
  localized.pathname = `/${locale}${localized.pathname}`;
  const response = named
    ? NextResponse.next({ request: { headers } })
    : NextResponse.rewrite(localized, { request: { headers } });

  response.headers.set('content-security-policy', policy);
  for (const { name, value, options } of renewedCookies) response.cookies.set(name, value, options);
  return response;
}

export const config = {
  // Pages only: not the API, emailed links, Next's own paths, or files such as the worker, manifest and icons.
  matcher: '/((?!api/|auth/|_next/|_vercel/|__nextjs|.*\\.\\w+$).*)',
};
