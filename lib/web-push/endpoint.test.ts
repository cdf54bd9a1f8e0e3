import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { endpointProblem } from './endpoint';

// These are strings for a pure check. Nothing here connects.

test.each([
  'https://fcm.googleapis.com/fcm/send/abc:DEF-123',
  'https://jmt17.google.com/fcm/send/abc',
  'https://updates.push.services.mozilla.com/wpush/v2/abc==',
  'https://web.push.apple.com/abc',
  'https://wns2-par02p.notify.windows.com/w/?token=a%2bb%2f',
  'https://FCM.googleapis.com:443/fcm/send/abc',
])('%s is a push service', (endpoint) => {
  expect(endpointProblem(endpoint, [])).toBeUndefined();
});

test.each([
  ['http://fcm.googleapis.com/secret', /not an https URL/],
  ['https:fcm.googleapis.com/secret', /not an https URL/],
  ['https://fcm.googleapis.com\\@host.test/secret', /not an https URL/],
  ['https://fcm.google\napis.com/secret', /not an https URL/],
  ['https://fcm.googleapis.com/secret\0', /not an https URL/],
  ['', /not an https URL/],
  ['https://fcm.googleapis.com@host.test/secret', /user name/],
  ['https://fcm.googleapis.com:8443/secret', /not at a known push service/],
  ['https://fcm.googleapis.com.host.test/secret', /not at a known push service/],
  ['https://host.test/fcm.googleapis.com/secret', /not at a known push service/],
  ['https://host.test/secret#.push.apple.com', /not at a known push service/],
  ['https://notpush.apple.com/secret', /not at a known push service/],
  ['https://.push.apple.com/secret', /not at a known push service/],
  ['https://127.0.0.1/secret', /not at a known push service/],
  ['https://android.googleapis.com/gcm/send/secret', /GCM/],
  ['https://permanently-removed.invalid/fcm/send/secret', /no push service/],
])('%j is refused without being repeated', (endpoint, reason) => {
  expect(endpointProblem(endpoint, [])).toMatch(reason);
  expect(endpointProblem(endpoint, [])).not.toContain('secret');
});

test('an endpoint too long to index is refused', () => {
  expect(endpointProblem(`https://fcm.googleapis.com/${'a'.repeat(2048)}`, [])).toMatch(/longer than/);
});

test('an extra origin allows that origin and no other port or subdomain', () => {
  const extra = ['https://push.test:8443'];
  expect(endpointProblem('https://push.test:8443/abc', extra)).toBeUndefined();
  for (const other of [
    'https://push.test/abc',
    'https://push.test:84430/abc',
    'https://a.push.test:8443/abc',
  ]) {
    expect(endpointProblem(other, extra)).toBeDefined();
  }
});

test('whatever is allowed, a request to it would go to the allowed host', async () => {
  const piece = fc.constantFrom('fcm.googleapis.com', 'host.test', ...'@/\\.:#?\t', '%2f', '443');
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      const endpoint = `https://${pieces.join('')}`;
      return (
        endpointProblem(endpoint, []) !== undefined ||
        new URL(endpoint).origin === 'https://fcm.googleapis.com'
      );
    }),
    { seed: 8030, numRuns: 5000 },
  );
});
