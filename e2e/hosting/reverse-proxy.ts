import { once } from 'node:events';
import { request, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { test as base } from '../fixtures';
import { loopbackCertificate } from '../push-service/certificate';

export interface ReverseProxy {
  /** The public origin, over TLS. */
  url: string;
  upstream: string;
  /** Off, it acts as nginx does by default: it replaces Host and adds no X-Forwarded header. */
  forwardsHost: boolean;
  /** Replies by path, given in the app's place. */
  overrides: Record<string, { status: number; headers?: Record<string, string>; body?: string }>;
}

function relay(proxy: ReverseProxy, incoming: IncomingMessage, outgoing: ServerResponse): void {
  const { url = '/', method } = incoming;
  const override = proxy.overrides[url];
  if (override) return void outgoing.writeHead(override.status, override.headers).end(override.body);

  const headers = proxy.forwardsHost
    ? { ...incoming.headers, 'x-forwarded-proto': 'https' }
    : { ...incoming.headers, host: new URL(proxy.upstream).host };
  const forwarded = request(proxy.upstream, { path: url, method, headers }, (reply) => {
    reply.pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers));
  });
  incoming.pipe(forwarded).on('error', () => outgoing.destroy());
}

export const test = base.extend<{ reverseProxy: ReverseProxy }>({
  reverseProxy: async ({ app }, use) => {
    const { key, cert } = await loopbackCertificate();
    const server = createServer({ key, cert }, (incoming, outgoing) => relay(proxy, incoming, outgoing));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const proxy: ReverseProxy = { url, upstream: app.url, forwardsHost: true, overrides: {} };
    await use(proxy);
    server.close().closeAllConnections();
  },
});
