/** A leading dot stands for any subdomain. */
const PUSH_SERVICE_HOSTS = {
  google: ['fcm.googleapis.com', 'jmt17.google.com'],
  mozilla: ['updates.push.services.mozilla.com'],
  apple: ['.push.apple.com'],
  microsoft: ['.notify.windows.com'],
};

/** Real endpoints stay far below this, and a Postgres index entry holds about 2,700 bytes. */
const MAX_ENDPOINT_LENGTH = 2048;

/** Who runs the push service at this URL. Undefined for any other host, port or scheme. */
export function knownPushService({ protocol, port, hostname }: URL): string | undefined {
  if (protocol !== 'https:' || port !== '' || !/^[\w-]+(\.[\w-]+)+$/.test(hostname)) return undefined;
  const matches = (host: string) => (host.startsWith('.') ? hostname.endsWith(host) : hostname === host);
  return Object.entries(PUSH_SERVICE_HOSTS).find(([, hosts]) => hosts.some(matches))?.[0];
}

/**
 * Why nothing may be sent to this endpoint, or undefined if it is a push service's. Users choose their
 * endpoints, so this is what keeps the server from posting to any address they like. An endpoint is a
 * secret, so the sentence never repeats it.
 */
export function endpointProblem(endpoint: string, extraOrigins: readonly string[]): string | undefined {
  if (endpoint.length > MAX_ENDPOINT_LENGTH)
    return `The endpoint is longer than ${MAX_ENDPOINT_LENGTH} characters.`;
  // URL parsers disagree about spaces, control characters and backslashes. No push service uses them.
  const url = /^https:\/\/[!-[\]-~]+$/i.test(endpoint) ? URL.parse(endpoint) : null;
  if (!url) return 'The endpoint is not an https URL.';
  if (url.username || url.password) return 'The endpoint has a user name or a password in it.';
  if (knownPushService(url) || extraOrigins.includes(url.origin)) return undefined;

  switch (url.hostname) {
    case 'android.googleapis.com':
      return 'The endpoint belongs to GCM, which Google has retired. The device must subscribe again.';
    case 'permanently-removed.invalid':
      return 'The endpoint is a placeholder: this browser has no push service.';
    default:
      return 'The endpoint is not at a known push service. To allow another, add its origin to PUSH_EXTRA_ORIGINS.';
  }
}
