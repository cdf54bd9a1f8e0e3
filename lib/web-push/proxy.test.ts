import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { TestPushService } from '@/e2e/push-service/test-push-service';
import { closeConnections, sendPush } from './transport';
import { generateVapidKey } from './vapid-keys';

const key = generateVapidKey();

beforeEach(() => {
  for (const name of ['https_proxy', 'HTTPS_PROXY', 'no_proxy', 'NO_PROXY']) vi.stubEnv(name, undefined);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await closeConnections();
});

/** A push service, and a proxy that tunnels to it alone. */
async function start({ http1Only = false, proxyAnswer = '200 Connection Established' } = {}) {
  const service = await TestPushService.start({ http1Only });
  const tunnels: { to?: string; authorization?: string }[] = [];
  const proxy = createServer().on('connect', (request, socket) => {
    tunnels.push({ to: request.url, authorization: request.headers['proxy-authorization'] });
    if (proxyAnswer) socket.write(`HTTP/1.1 ${proxyAnswer}\r\n\r\n`);
    pipeline(socket, connect(Number(new URL(service.origin).port), '127.0.0.1'), socket, () => {});
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    proxy.close();
    await service.stop();
  });

  const device = service.createDevice();
  const options = { key, subject: 'mailto:ops@example.com', ttl: 60, extraOrigins: [service.origin] };
  const send = (timeoutMs?: number) => sendPush(device, 'Hello', { ...options, timeoutMs });
  return { device, send, tunnels, address: `127.0.0.1:${(proxy.address() as AddressInfo).port}` };
}

test.each([
  { http1Only: false, httpVersion: '2.0' },
  { http1Only: true, httpVersion: '1.1' },
])(
  'pushes share one tunnel through HTTPS_PROXY, over HTTP/$httpVersion',
  async ({ http1Only, httpVersion }) => {
    const { device, send, tunnels, address } = await start({ http1Only });
    vi.stubEnv('HTTPS_PROXY', `http://ada:p%40ss@${address}`);
    await send();
    await send();
    expect(device.pushes).toMatchObject([{ text: 'Hello', httpVersion }, { text: 'Hello' }]);
    expect(tunnels).toEqual([
      { to: new URL(device.endpoint).host, authorization: `Basic ${btoa('ada:p@ss')}` },
    ]);
  },
);

test('the variable may be lower case, and its value a bare address', async () => {
  const { send, tunnels, address } = await start();
  vi.stubEnv('https_proxy', address);
  expect(await send()).toMatchObject({ kind: 'accepted' });
  expect(tunnels).toHaveLength(1);
});

test('a host in NO_PROXY is reached directly', async () => {
  const { send, tunnels, address } = await start();
  vi.stubEnv('HTTPS_PROXY', `http://${address}`);
  vi.stubEnv('NO_PROXY', 'example.test, 127.0.0.1');
  expect(await send()).toMatchObject({ kind: 'accepted' });
  expect(tunnels).toEqual([]);
});

test("a proxy's 404 is a network error, not a device that is gone", async () => {
  const { send, address } = await start({ proxyAnswer: '404 Not Found' });
  vi.stubEnv('HTTPS_PROXY', `http://${address}`);
  expect(await send()).toEqual({ kind: 'network_error', detail: expect.stringMatching(/Proxy.*404/) });
});

test('the deadline covers a proxy that never answers', async () => {
  const { send, address } = await start({ proxyAnswer: '' });
  vi.stubEnv('HTTPS_PROXY', `http://${address}`);
  expect(await send(50)).toMatchObject({ kind: 'timeout' });
});

test('a proxy setting that is not a URL is named, and not gone around', async () => {
  const { device, send } = await start();
  vi.stubEnv('HTTPS_PROXY', 'http://not a url');
  expect(await send()).toEqual({ kind: 'network_error', detail: 'HTTPS_PROXY is not a URL.' });
  expect(device.attempts).toEqual([]);
});
