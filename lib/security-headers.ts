/** Sent with every response. */
export const SECURITY_HEADERS = [
  // Browsers ignore this over plain HTTP, so http://localhost keeps working.
  { key: 'Strict-Transport-Security', value: 'max-age=31536000' },
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  { key: 'X-Frame-Options', value: 'DENY' },
  { key: 'Referrer-Policy', value: 'strict-origin-when-cross-origin' },
  { key: 'Permissions-Policy', value: 'camera=(), microphone=(), geolocation=()' },
];

// A notification's icon and image may be any https URL, and the composer previews them.
const IMAGE_SOURCES = "'self' https: data: blob:";

/** The Content-Security-Policy of a page. Next finds the nonce in it and puts it on its own scripts. */
export function pagePolicy(nonce: string): string {
  // In development React rebuilds server stack traces with eval.
  const development = process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : '';
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${development}`,
    // A nonce can't cover `style` attributes, which React and the charts write.
    "style-src 'self' 'unsafe-inline'",
    `img-src ${IMAGE_SOURCES}`,
    "worker-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** A service worker runs under the policy sent with its own script, not under the page's. */
export function workerPolicy(): string {
  // A request that the worker passes on counts as `connect-src`, even when it is for an image.
  return ["default-src 'self'", `img-src ${IMAGE_SOURCES}`, "connect-src 'self' https:"].join('; ');
}
