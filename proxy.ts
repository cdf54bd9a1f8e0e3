import { NextResponse, type NextRequest } from 'next/server';
import { configuredOrigin } from '@/lib/site-origin';
import { requestLocale, splitLocale } from '@/lib/i18n/routing';
import { pagePolicy } from '@/lib/security-headers';
import { renewSession } from '@/lib/supabase/renew-session';

/** Runs before every page: picks its language, renews the session and sets the Content-Security-Policy. */
export async function proxy(request: NextRequest): Promise<NextResponse> {
  const renewedCookies = await renewSession(request);

  const named = splitLocale(request.nextUrl.pathname).locale;
  const locale = named ?? requestLocale(request);
  const nonce = btoa(crypto.randomUUID());
  const policy = pagePolicy(nonce);

  const headers = new Headers(request.headers);
  headers.set('content-security-policy', policy);
  headers.set('x-nonce', nonce);
  headers.set('x-next-intl-locale', locale);
  // Next refuses a server action whose Origin is not the host, and some reverse proxies replace the host.
  const origin = headers.get('origin');
  if (origin && origin === configuredOrigin()) headers.set('x-forwarded-host', new URL(origin).host);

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
