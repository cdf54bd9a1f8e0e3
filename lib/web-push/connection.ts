import { buildConnector, Client, EnvHttpProxyAgent, type Dispatcher } from 'undici';
import { Exchange, RequestTimeoutError } from './exchange';
import type { ServiceReply } from './outcome';
import type { PushRequest } from './request';

/** For connecting, sending and reading the reply. */
export const REQUEST_TIMEOUT_MS = 10_000;
const IDLE_TIMEOUT_MS = 30_000;

/** Shared, so that a further socket to a host resumes its TLS session. */
const connectDirectly = buildConnector({ allowH2: true, preferH2: true, timeout: REQUEST_TIMEOUT_MS });

/** What the proxy agent hands its factory: a `connect` that is either direct or a tunnel. */
interface Route {
  connect: buildConnector.connector;
}

/** One socket to one origin, opened on demand and again after it closes. It follows no redirect. */
export class Connection {
  /** Known once connected. HTTP/1.1 carries one request at a time, and HTTP/2 up to 100. */
  protocol?: 'h2' | 'http/1.1';
  /** Set by a timeout. The socket may have died silently, so it gets no further request. */
  suspect = false;
  #inFlight = 0;
  #full = false;
  readonly #dispatcher: Dispatcher;
  readonly #onRoom: () => void;

  /** `onRoom` is called whenever `hasRoom` or `idle` may have become true. */
  constructor(origin: string, onRoom: () => void) {
    this.#onRoom = onRoom;
    const httpsProxy = proxyUrl();
    // The agent picks a route anew for each request, so it is left out where there is only one.
    this.#dispatcher = httpsProxy
      ? new EnvHttpProxyAgent({
          // undici would fall back to HTTP_PROXY, which other tools use for plain HTTP only.
          httpProxy: '',
          httpsProxy,
          connect: connectDirectly,
          factory: (_, options) => this.#createClient(origin, (options as Route).connect),
        })
      : this.#createClient(origin, connectDirectly);
  }

  get hasRoom(): boolean {
    return !this.#full && !this.suspect;
  }

  get idle(): boolean {
    return this.#inFlight === 0;
  }

  post({ url, headers, body }: PushRequest, timeoutMs: number): Promise<ServiceReply> {
    this.#inFlight++;
    const exchange = new Exchange(timeoutMs, (error) => {
      if (error instanceof RequestTimeoutError) this.suspect = true;
      this.#inFlight--;
      this.#makeRoom();
    });
    const hasRoom = this.#dispatcher.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method: 'POST', headers, body },
      exchange,
    );
    this.#full = !hasRoom && !exchange.finished;
    return exchange.reply;
  }

  close(): Promise<void> {
    return this.#dispatcher.destroy();
  }

  #makeRoom(): void {
    this.#full = false;
    this.#onRoom();
  }

  #createClient(origin: string, connect: buildConnector.connector): Client {
    return new Client(origin, {
      keepAliveTimeout: IDLE_TIMEOUT_MS,
      keepAliveMaxTimeout: IDLE_TIMEOUT_MS,
      // Our one deadline covers these, and each would cost a timer per push.
      headersTimeout: 0,
      bodyTimeout: 0,
      connect: (target, connected) =>
        connect(target, (...result) => {
          const [, socket] = result;
          if (socket)
            this.protocol = 'alpnProtocol' in socket && socket.alpnProtocol === 'h2' ? 'h2' : 'http/1.1';
          connected(...result);
          this.#onRoom();
        }),
    }).on('drain', () => this.#makeRoom());
  }
}

/** Like curl, take "proxy.example:3128" to mean http. */
function proxyUrl(): string {
  const proxy = (process.env.https_proxy || process.env.HTTPS_PROXY || '').trim();
  return !proxy || proxy.includes('://') ? proxy : `http://${proxy}`;
}
