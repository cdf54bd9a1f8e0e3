import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { TestPushService } from '@/e2e/push-service/test-push-service';
import { MAX_HTTP1_SOCKETS_PER_ORIGIN, MAX_HTTP2_SOCKETS_PER_ORIGIN } from './connection-pool';
import { kinds, send, startService, times } from './transport.fixture';
import { closeConnections } from './transport';
import { generateVapidKey } from './vapid-keys';

afterEach(closeConnections);

describe.each([
  { httpVersion: '2.0', http1Only: false, maxSockets: MAX_HTTP2_SOCKETS_PER_ORIGIN },
  { httpVersion: '1.1', http1Only: true, maxSockets: MAX_HTTP1_SOCKETS_PER_ORIGIN },
])('over HTTP/$httpVersion', ({ httpVersion, http1Only, maxSockets }) => {
  test('a push arrives as it was written, with its headers', async () => {
    const device = (await startService({ http1Only })).createDevice();
    const outcome = await send(device, { urgency: 'high', ttl: 0, collapseKey: 'счёт 1:0' }, 'مرحبا 👋');
    expect(outcome).toEqual({ kind: 'accepted', httpStatus: 201 });
    expect(device.pushes).toMatchObject([
      { text: 'مرحبا 👋', httpVersion, headers: { urgency: 'high', ttl: '0' } },
    ]);
  });

  test('a push may have no payload', async () => {
    const device = (await startService({ http1Only })).createDevice();
    await send(device, {}, null);
    expect(device.pushes).toMatchObject([{ text: null, headers: { 'content-length': '0' } }]);
  });

  test('a burst reaches each device once, over bounded sockets and with one token', async () => {
    const service = await startService({ http1Only });
    const devices = times(500, () => service.createDevice());
    expect(await kinds(devices.map((device) => send(device)))).toEqual(new Set(['accepted']));
    expect(devices.filter(({ pushes }) => pushes.length !== 1)).toEqual([]);
    expect(service.connections.total).toBeLessThanOrEqual(maxSockets);
    expect(new Set(service.pushes.map(({ token }) => token)).size).toBe(1);
  });

  test('pushes that follow one another share a socket', async () => {
    const service = await startService({ http1Only });
    for (let i = 0; i < 5; i++) await send(service.createDevice());
    expect(service.connections.total).toBe(1);
  });

  test('a push that gets no answer times out, and the next takes a fresh socket', async () => {
    const service = await startService({ http1Only });
    const device = service.createDevice();
    await send(device);
    device.respondWith({ fault: 'hang' });
    expect(await send(device, { timeoutMs: 50 })).toMatchObject({ kind: 'timeout' });
    expect(await send(service.createDevice())).toMatchObject({ kind: 'accepted' });
    expect(service.connections.total).toBe(2);
  });

  test('a device that hangs holds up no other', async () => {
    const service = await startService({ http1Only });
    const stuck = service.createDevice();
    stuck.respondWith({ fault: 'hang' });
    const hung = send(stuck).then(() => 'hung');
    const others = kinds(times(20, () => send(service.createDevice())));
    expect(await Promise.race([hung, others])).toEqual(new Set(['accepted']));
  });

  test('a reset is a network error, and the next push reconnects', async () => {
    const device = (await startService({ http1Only })).createDevice();
    device.respondWith({ fault: 'reset', times: 1 });
    expect(await send(device)).toMatchObject({ kind: 'network_error' });
    expect(await send(device)).toMatchObject({ kind: 'accepted' });
    expect(device.pushes).toHaveLength(1);
  });

  test('a service that retires a connection in mid-burst loses and repeats nothing', async () => {
    const service = await startService({ http1Only });
    service.respondWith({ times: 50 }, { fault: 'goaway', times: 1 });
    const devices = times(300, () => service.createDevice());
    expect(await kinds(devices.map((device) => send(device)))).toEqual(new Set(['accepted']));
    expect(devices.filter(({ pushes }) => pushes.length !== 1)).toEqual([]);
  });

  test('a redirect is not followed', async () => {
    const service = await startService({ http1Only });
    const [device, elsewhere] = [service.createDevice(), service.createDevice()];
    device.respondWith({ status: 307, headers: { location: elsewhere.endpoint } });
    expect(await send(device)).toMatchObject({ kind: 'rejected', httpStatus: 307 });
    expect(elsewhere.attempts).toEqual([]);
  });

  test('only the start of a long reply is read, and its status still counts', async () => {
    const device = (await startService({ http1Only })).createDevice();
    const body = `${' '.repeat(16 * 1024 - 4)}seenunseen${'x'.repeat(1_000_000)}`;
    device.respondWith({ status: 500, body, times: 1 }, { status: 201, body });
    expect(await send(device)).toMatchObject({ kind: 'service_error', detail: 'seen' });
    expect(await send(device)).toMatchObject({ kind: 'accepted' });
  });
});

describe.each(['google', 'mozilla', 'apple', 'microsoft'] as const)('a service like %s', (flavour) => {
  test('takes a TTL of 0 and a collapse key of five characters', async () => {
    const device = (await startService({ flavour })).createDevice();
    expect(await send(device, { ttl: 0, collapseKey: 'score' })).toMatchObject({ kind: 'accepted' });
  });

  test('has its refusals told apart, each with its reason', async () => {
    const device = (await startService({ flavour })).createDevice();
    const detail = expect.stringMatching(/\w/);
    expect(await send(device, { key: generateVapidKey() })).toMatchObject({ kind: 'wrong_key', detail });
    device.respondWith({ refuse: 'tooLarge', times: 1 });
    expect(await send(device)).toMatchObject({ kind: 'rejected', httpStatus: 413, detail });
    device.respondWith({ refuse: 'throttled', retryAfter: 7, times: 1 });
    expect(await send(device)).toMatchObject({ kind: 'throttled', retryAfterSeconds: 7, detail });
    device.unsubscribe();
    expect(await send(device)).toMatchObject({ kind: 'gone', detail });
  });
});

test('the older aesgcm encoding decrypts too, and extra headers replace ours', async () => {
  const device = (await startService()).createDevice();
  await send(device, { encoding: 'aesgcm', headers: { TTL: '5', 'X-Trace': 'abc' } });
  expect(device.pushes).toMatchObject([
    { text: 'Hello', headers: { 'content-encoding': 'aesgcm', ttl: '5', 'x-trace': 'abc' } },
  ]);
});

test('nothing is sent to an origin that is not allowed, or under keys that are not real', async () => {
  const service = await startService();
  const device = service.createDevice();
  expect(await send(device, { extraOrigins: [] })).toMatchObject({ kind: 'invalid_endpoint' });
  expect(await send({ ...device, p256dh: `B${'A'.repeat(86)}` })).toMatchObject({ kind: 'invalid_keys' });
  expect(await send({ ...device, auth: 'A'.repeat(24) })).toMatchObject({ kind: 'invalid_keys' });
  expect(service.connections.total).toBe(0);
});

test('a payload too long for one record is refused before it is sent', async () => {
  const device = (await startService()).createDevice();
  expect(await send(device, {}, 'é'.repeat(2000))).toEqual({
    kind: 'rejected',
    detail: expect.stringContaining('3993 bytes'),
  });
  expect(device.attempts).toEqual([]);
});

test('a header that would split the request is not sent, and spoils nothing', async () => {
  const device = (await startService()).createDevice();
  expect(await send(device, { headers: { 'x-a': 'b\r\nx-c: d' } })).toMatchObject({
    detail: 'invalid x-a header',
  });
  expect(await send(device)).toMatchObject({ kind: 'accepted' });
  expect(device.attempts).toHaveLength(1);
});

test('a service that is down fails every push of a burst', async () => {
  const service = await TestPushService.start();
  const device = service.createDevice();
  await service.stop();
  const outcomes = await Promise.all(times(20, () => send(device)));
  expect(outcomes).toEqual(times(20, () => ({ kind: 'network_error', detail: 'ECONNREFUSED' })));
});

test('the deadline covers a handshake that never ends', async () => {
  const mute = createServer((socket) => socket.on('error', () => {}).unref()).listen(0, '127.0.0.1');
  await once(mute, 'listening');
  onTestFinished(() => void mute.close());
  const endpoint = `https://127.0.0.1:${(mute.address() as AddressInfo).port}/push`;
  expect(await send({ endpoint, p256dh: '', auth: '' }, { timeoutMs: 50 }, null)).toMatchObject({
    kind: 'timeout',
  });
});
