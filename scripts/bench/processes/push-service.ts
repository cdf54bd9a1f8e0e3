import { once } from 'node:events';
import { createSecureServer } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { serve } from '../remote';

// Unlike the test push service, this one neither verifies nor decrypts: it shares its cores with the sender.

const ANSWER_AFTER_MS = 30;

const reached = new Set<string>();
let requests = 0;
let bodyBytes = 0;

export const commands = {
  async listen(key: string, cert: string): Promise<string> {
    const options = { key, cert, allowHTTP1: true, settings: { maxConcurrentStreams: 100 } };
    const server = createSecureServer(options, (request, response) => {
      request.resume().on('end', () => {
        requests++;
        reached.add(request.url);
        bodyBytes = Number(request.headers['content-length']);
        setTimeout(() => response.writeHead(201).end(), ANSWER_AFTER_MS);
      });
    });
    await once(server.listen({ host: '127.0.0.1', port: 0, backlog: 65_535 }), 'listening');
    return `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
  },

  tally: () => ({ devices: reached.size, requests, bodyBytes }),

  reset(): void {
    reached.clear();
    requests = 0;
  },
};

serve(commands);
