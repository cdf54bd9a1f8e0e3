import { afterEach, describe, expect, test } from 'vitest';
import { MAX_HTTP1_SOCKETS_PER_ORIGIN, MAX_HTTP2_SOCKETS_PER_ORIGIN, MAX_SOCKETS } from './connection-pool';
import { closeConnections } from './transport';
import { kinds, send, startService, times } from './transport.fixture';

afterEach(closeConnections);

test('a burst of encryptions lets other work run in between', async () => {
  const device = (await startService({ http1Only: true })).createDevice();
  // Bad keys fail only after the costly step and need no socket, so nothing else would make the loop yield.
  const target = { ...device, p256dh: `B${'A'.repeat(86)}` };
  let finished = 0;
  const burst = times(2000, () => send(target).then(() => finished++));
  await new Promise(setImmediate);
  expect(finished).toBeLessThan(2000);
  await Promise.all(burst);
});

describe('when every socket is taken', () => {
  /** A service whose connections are all in use until `release` is called. */
  async function saturate() {
    const service = await startService({ maxStreams: 1 });
    const { promise, resolve: release } = Promise.withResolvers<void>();
    const blocker = service.createDevice();
    blocker.respondWith({ until: promise });
    times(MAX_HTTP2_SOCKETS_PER_ORIGIN, () => send(blocker));
    await expect.poll(() => blocker.attempts).toHaveLength(MAX_HTTP2_SOCKETS_PER_ORIGIN);
    return { service, release };
  }

  test('a push that cannot start in time is never sent', async () => {
    const { service, release } = await saturate();
    const late = service.createDevice();
    expect(await send(late, { startBy: Date.now() + 20 })).toEqual({ kind: 'not_started' });
    release();
    await send(service.createDevice());
    expect(late.attempts).toEqual([]);
  });

  test('waiting does not count against the deadline', async () => {
    const { service } = await saturate();
    const startBy = Date.now() + 100;
    expect(await send(service.createDevice(), { timeoutMs: 1, startBy })).toEqual({ kind: 'not_started' });
  });

  test('an express push goes ahead of those that wait', async () => {
    const { service, release } = await saturate();
    const device = service.createDevice();
    const sends = [...times(200, () => send(device)), send(device, { express: true }, 'Express')];
    release();
    await Promise.all(sends);
    expect(device.pushes.findIndex(({ text }) => text === 'Express')).toBeLessThan(50);
  });

  test('closing the connections answers every push that was waiting', async () => {
    const { service } = await saturate();
    const waiting = send(service.createDevice());
    await closeConnections();
    expect(await waiting).toEqual({ kind: 'not_started' });
  });
});

test('services that hang leave sockets for one that works, within the overall bound', async () => {
  const hung = await Promise.all(times(6, () => startService({ http1Only: true })));
  const devices = hung.map((service) => service.createDevice());
  for (const device of devices) {
    device.respondWith({ fault: 'hang' });
    times(MAX_HTTP1_SOCKETS_PER_ORIGIN, () => send(device, {}, null));
  }
  const inFlight = () => devices.reduce((sum, { attempts }) => sum + attempts.length, 0);
  await expect.poll(inFlight).toBeGreaterThan(MAX_SOCKETS * 0.8);

  const healthy = await startService({ http1Only: true });
  expect(await kinds(times(50, () => send(healthy.createDevice())))).toEqual(new Set(['accepted']));
  expect(inFlight()).toBeLessThan(MAX_SOCKETS);
});
