import { on, once } from 'node:events';
import { request } from 'undici';
import { getVapidHeaders } from 'web-push';
import { afterAll, afterEach, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { buildPushRequest, type RequestOptions } from '@/lib/web-push/request';
import { generateVapidKey } from '@/lib/web-push/vapid-keys';
import { TestPushService } from './test-push-service';

// Other tests trust this service to refuse what a real one would. These show that it does.

const service = await TestPushService.start();
const key = generateVapidKey();
const subject = 'mailto:ops@example.com';

afterEach(() => service.reset());
afterAll(() => service.stop());

async function post(
  endpoint: string,
  changes: Partial<RequestOptions> = {},
  keys = service.createDevice(),
  payload = 'Hello',
) {
  const { url, headers, body } = buildPushRequest({ ...keys, endpoint }, payload, {
    key,
    subject,
    ttl: 60,
    ...changes,
  });
  const reply = await request(url, { method: 'POST', headers, body });
  await reply.body.dump();
  return reply.statusCode;
}

function signed({
  audience = service.origin,
  privateKey = key.privateKey,
  expiresAt = undefined as number | undefined,
}) {
  const { Authorization } = getVapidHeaders(
    audience,
    subject,
    key.publicKey,
    privateKey,
    'aes128gcm',
    expiresAt,
  );
  return { headers: { Authorization } };
}

test.each<[string, Partial<RequestOptions>, number]>([
  ['a good push', signed({}), 201],
  ['no token', { headers: { authorization: '' } }, 401],
  ['a token for another service', signed({ audience: 'https://other.test' }), 401],
  ['an expired token', signed({ expiresAt: 1 }), 401],
  ['a token signed by another key', signed({ privateKey: generateVapidKey().privateKey }), 401],
  ['a subject at localhost', { subject: 'mailto:ops@localhost' }, 401],
  ['another sender', { key: generateVapidKey() }, 403],
  ['a TTL past four weeks', { headers: { ttl: '2419201' } }, 400],
  ["a TTL of 0 without Microsoft's header", { headers: { ttl: '0' } }, 400],
  ['an unknown urgency', { headers: { urgency: 'now' } }, 400],
  ['a Topic with a space', { headers: { topic: 'a bc' } }, 400],
  ['a Topic of a length that Apple refuses', { headers: { topic: 'score' } }, 400],
  ['the wrong encoding', { headers: { 'content-encoding': 'aesgcm' } }, 400],
])('%s is answered with the status a real service gives', async (_, changes, status) => {
  const device = service.createDevice({ vapidKey: key.publicKey });
  expect(await post(device.endpoint, changes, device)).toBe(status);
  expect(device.pushes).toHaveLength(status === 201 ? 1 : 0);
});

test("a push encrypted to another device's keys is refused", async () => {
  expect(await post(service.createDevice().endpoint)).toBe(400);
});

test("a flavour has its own service's quirks and not the others'", async () => {
  const [google, mozilla] = [
    service.createDevice({ flavour: 'google' }),
    service.createDevice({ flavour: 'mozilla' }),
  ];
  expect(await post(google.endpoint, { headers: { topic: 'score' } }, google, 'x'.repeat(3000))).toBe(201);
  expect(await post(mozilla.endpoint, {}, mozilla, 'x'.repeat(3000))).toBe(413);
});

test("scripts play in order, a device's before the service's", async () => {
  const device = service.createDevice();
  service.respondWith({ status: 503, times: 1 });
  device.respondWith({ status: 429, times: 2 }, { refuse: 'gone', times: 1 });
  const statuses = [];
  for (let i = 0; i < 5; i++) statuses.push(await post(device.endpoint, {}, device));
  expect(statuses).toEqual([429, 429, 410, 503, 201]);
});

test('nextPush gives each push once, and says what it saw when none comes', async () => {
  const device = service.createDevice();
  const waiting = device.nextPush();
  await post(device.endpoint, {}, device, '{"web_push":8030}');
  expect((await waiting).message).toEqual({ web_push: 8030 });
  await expect(device.nextPush(1)).rejects.toThrow('1 requests came, and 1 were accepted');
});

async function connectLikeFirefox(uaid?: string) {
  const socket = new WebSocket(service.webSocketUrl);
  onTestFinished(() => socket.terminate());
  const messages = on(socket, 'message');
  const next = async () => JSON.parse(String((await messages.next()).value?.[0]));
  const ask = (message: object) => (socket.send(JSON.stringify(message)), next());
  await once(socket, 'open');
  return { socket, next, ask, uaid: (await ask({ messageType: 'hello', uaid })).uaid };
}

test('Firefox gets what was pushed while it was away, and a new id once its subscriptions are dropped', async () => {
  const first = await connectLikeFirefox();
  const { pushEndpoint } = await first.ask({
    messageType: 'register',
    channelID: 'one',
    key: `${key.publicKey}=`,
  });
  first.socket.terminate();
  expect(await post(pushEndpoint)).toBe(201);

  const second = await connectLikeFirefox(first.uaid);
  expect(await second.next()).toMatchObject({ channelID: 'one', headers: { encoding: 'aes128gcm' } });

  service.dropSubscriptions();
  expect(await post(pushEndpoint)).toBe(410);
  expect((await connectLikeFirefox(first.uaid)).uaid).not.toBe(first.uaid);
});
