import { buildConnector, Client, EnvHttpProxyAgent, type Dispatcher } from 'undici';
import type { ServiceReply } from './outcome';
import type { PushRequest } from './request';

/** For connecting, sending and reading the reply. */
export const REQUEST_TIMEOUT_MS = 10_000;
const MAX_REPLY_BYTES = 16 * 1024;
const IDLE_TIMEOUT_MS = 30_000;

export class RequestTimeoutError extends Error {
  override readonly name = 'RequestTimeoutError';
}

/** Shared, so that a further socket to a host resumes its TLS session. */
const connectDirectly = buildConnector({ allowH2: true, preferH2: true, timeout: REQUEST_TIMEOUT_MS });

/** One socket to one origin, opened on demand and again after it closes. It follows no redirect. */
export class Connection {
  /** Known once connected. HTTP/1.1 carries one request at a time, and HTTP/2 up to 100. */
  protocol?: 'h2' | 'http/1.1';
  /** Set by a timeout. The socket may have died silently, so it gets no further request. */
  suspect = false;
  #inFlight = 0;
  #full = false;
  readonly #agent: Dispatcher;
  readonly #onRoom: () => void;

  /** `onRoom` is called whenever `hasRoom` or `idle` may have become true. */
  constructor(onRoom: () => void) {
    this.#onRoom = onRoom;
    this.#agent = new EnvHttpProxyAgent({
      // undici would fall back to HTTP_PROXY, which other tools use for plain HTTP only.
      httpProxy: '',
      httpsProxy: proxyUrl(),
      connect: connectDirectly,
      factory: (origin, options) => this.#createClient(origin, options),
    });
  }

  get hasRoom(): boolean {
    return !this.#full && !this.suspect;
  }

  get idle(): boolean {
    return this.#inFlight === 0;
  }

  /** Rejects only if no status arrived: a push that was accepted stays so, whatever happens to the body. */
  post({ url, headers, body }: PushRequest, timeoutMs: number): Promise<ServiceReply> {
    const { promise, resolve, reject } = Promise.withResolvers<ServiceReply>();
    let controller: Dispatcher.DispatchController | undefined;
    let head: Omit<ServiceReply, 'body'> | undefined;
    let received = Buffer.alloc(0);
    let finished = false;

    const finish = (error?: Error) => {
      if (finished) return;
      finished = true;
      clearTimeout(deadline);
      if (head) resolve({ ...head, body: received.toString('utf8', 0, MAX_REPLY_BYTES) });
      else reject(error);
      this.#inFlight--;
      this.#makeRoom();
    };
    const abort = (error: Error) => {
      finish(error);
      controller?.abort(error);
    };
    const deadline = setTimeout(() => {
      this.suspect = true;
      abort(new RequestTimeoutError());
    }, timeoutMs);

    this.#inFlight++;
    const hasRoom = this.#agent.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method: 'POST', headers, body },
      {
        onRequestStart(started) {
          controller = started;
          if (finished) started.abort(new RequestTimeoutError());
        },
        onResponseStart(_, status, headers) {
          if (status >= 200) head = { status, headers };
        },
        onResponseData(_, chunk) {
          received = Buffer.concat([received, chunk]);
          if (received.length > MAX_REPLY_BYTES) abort(new Error('The reply is too long'));
        },
        onResponseEnd: () => finish(),
        onResponseError: (_, error) => finish(error),
      },
    );
    this.#full = !hasRoom && !finished;
    return promise;
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  #makeRoom(): void {
    this.#full = false;
    this.#onRoom();
  }

  /** The agent picks the route, and hands us a `connect` that is either direct or a tunnel. */
  #createClient(origin: string | URL, options: object): Client {
    const { connect } = options as { connect: buildConnector.connector };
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
