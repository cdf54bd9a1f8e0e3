import {
  createECDH,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
} from 'node:crypto';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  generateVapidKey,
  parseVapidKey,
  parseVapidPublicKey,
  VapidKeyError,
  type VapidKey,
} from './vapid-keys';

const SEEDED = { seed: 8292, numRuns: 50 };

function pairFrom(scalar: Uint8Array): VapidKey {
  const curve = createECDH('prime256v1');
  curve.setPrivateKey(scalar);
  return {
    publicKey: curve.getPublicKey('base64url'),
    privateKey: Buffer.from(scalar).toString('base64url'),
  };
}

function keyObject({ publicKey, privateKey }: VapidKey): KeyObject {
  const point = Buffer.from(publicKey, 'base64url');
  const [x, y] = [point.toString('base64url', 1, 33), point.toString('base64url', 33)];
  return createPrivateKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', d: privateKey, x, y } });
}

const pem = (key: VapidKey, type: 'sec1' | 'pkcs8' = 'sec1') =>
  String(keyObject(key).export({ format: 'pem', type }));
const der = (key: VapidKey, type: 'sec1' | 'pkcs8') =>
  keyObject(key).export({ format: 'der', type }).toString('base64');
const base64 = (base64url: string) => Buffer.from(base64url, 'base64url').toString('base64');

const SPELLINGS: Record<string, (key: VapidKey) => string> = {
  base64url: (key) => key.privateKey,
  'padded base64url': (key) => `${key.privateKey}=`,
  base64: (key) => base64(key.privateKey),
  'SEC1 PEM': (key) => pem(key),
  'PKCS#8 PEM': (key) => pem(key, 'pkcs8'),
  'PEM with CRLF': (key) => pem(key).replaceAll('\n', '\r\n'),
  'PEM with escaped newlines': (key) => pem(key, 'pkcs8').replaceAll('\n', '\\n'),
  'PEM with doubly escaped CRLF': (key) => pem(key).replaceAll('\n', '\\\\r\\\\n'),
  'PEM on one line': (key) => pem(key).replaceAll('\n', ' '),
  "PEM after openssl's parameters": (key) =>
    `-----BEGIN EC PARAMETERS-----\nBggqhkjOPQMBBw==\n-----END EC PARAMETERS-----\n${pem(key)}`,
  'base64 of a PEM file': (key) => Buffer.from(pem(key)).toString('base64'),
  'SEC1 DER': (key) => der(key, 'sec1'),
  'PKCS#8 DER': (key) => der(key, 'pkcs8'),
};

/** Leading zero bytes are what key parsers tend to lose. */
const anyKey = fc
  .tuple(fc.uint8Array({ minLength: 32, maxLength: 32, min: 1, max: 254 }), fc.nat(3))
  .map(([scalar, zeros]) => pairFrom(scalar.fill(0, 0, zeros)));

test.each(Object.entries(SPELLINGS))('any private key is read from %s', async (_, spell) => {
  await fc.assert(
    fc.property(anyKey, (key) => void expect(parseVapidKey(spell(key))).toEqual(key)),
    SEEDED,
  );
});

const key = generateVapidKey();
const publicPem = String(createPublicKey(pem(key)).export({ format: 'pem', type: 'spki' }));
const otherPem = ({ privateKey }: { privateKey: KeyObject }) =>
  String(privateKey.export({ format: 'pem', type: 'pkcs8' }));

test.each([
  ['the public key', key.publicKey, /is a public key/],
  ['a public PEM', publicPem, /is a public key/],
  ['a key that lost a character', key.privateKey.slice(1), /31 bytes/],
  ['hexadecimal', Buffer.from(key.privateKey, 'base64url').toString('hex'), /hexadecimal/],
  ['a placeholder', '<your key>', /neither base64 nor PEM/],
  ['the first line of a PEM', '-----BEGIN EC PRIVATE KEY-----', /no END line/],
  ['two PEMs', pem(key) + pem(generateVapidKey()), /more than one key/],
  ['zero', 'A'.repeat(43), /not a valid P-256 key/],
  ['another curve', otherPem(generateKeyPairSync('ec', { namedCurve: 'secp256k1' })), /secp256k1/],
  ['another algorithm', otherPem(generateKeyPairSync('ed25519')), /ed25519/],
  [
    'a locked PEM',
    String(
      keyObject(key).export({ format: 'pem', type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'secret' }),
    ),
    /passphrase/,
  ],
])('%s is refused with the cause', (_, text, cause) => {
  expect(() => parseVapidKey(text)).toThrow(cause);
});

test('damaged or arbitrary text gives a working pair or an explanation, never another error', async () => {
  const damaged = fc
    .tuple(
      anyKey,
      fc.constantFrom(...Object.values(SPELLINGS)),
      fc.nat(250),
      fc.nat(5),
      fc.string({ maxLength: 3 }),
    )
    .map(([key, spell, at, cut, added]) => spell(key).slice(0, at) + added + spell(key).slice(at + cut));
  await fc.assert(
    fc.property(fc.oneof(damaged, fc.string({ unit: 'binary' }), fc.base64String()), (text) => {
      let parsed;
      try {
        parsed = parseVapidKey(text);
      } catch (error) {
        return void expect(error).toBeInstanceOf(VapidKeyError);
      }
      expect(parsed).toEqual(pairFrom(Buffer.from(parsed.privateKey, 'base64url')));
    }),
    { ...SEEDED, numRuns: 600 },
  );
});

test('a public key is read from any spelling, and a private key is not one', () => {
  for (const text of [key.publicKey, base64(key.publicKey), publicPem]) {
    expect(parseVapidPublicKey(text)).toBe(key.publicKey);
  }
  expect(parseVapidPublicKey(key.privateKey)).toBeUndefined();
  expect(parseVapidPublicKey(pem(key))).toBeUndefined();
});
