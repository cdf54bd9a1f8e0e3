import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { Subscriber, type ReceivedPush } from './test-device';

interface Message {
  messageType?: string;
  uaid?: string;
  channelID?: string;
  key?: string;
  updates?: { channelID: string; version: string; code: number }[];
}

/** One Firefox profile, which keeps its id when it reconnects. */
interface Browser {
  socket: WebSocket;
  channels: Map<string, FirefoxSubscriber>;
  /** By version. Sent again after a reconnection, as Mozilla's service does. */
  unacknowledged: Map<string, object>;
}

/** A subscription that a real Firefox made. The service passes its pushes on still encrypted. */
export class FirefoxSubscriber extends Subscriber {
  /** Firefox's answer to each push: 100 once delivered, 101 if it didn't decrypt, 102 for other faults. */
  readonly acks: number[] = [];
  readonly #forward: (push: Pick<ReceivedPush, 'body' | 'headers'>) => void;

  constructor(
    origin: string,
    vapidKey: string | undefined,
    forward: (push: Pick<ReceivedPush, 'body' | 'headers'>) => void,
  ) {
    super(origin, { vapidKey });
    this.#forward = forward;
  }

  override receive(push: Parameters<Subscriber['receive']>[0]): void {
    super.receive(push);
    this.#forward(push);
  }
}

/** The WebSocket that Firefox keeps open to its push service (the preference `dom.push.serverURL`). */
export class FirefoxGateway {
  readonly #server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  readonly #browsers = new Map<string, Browser>();
  readonly listening = once(this.#server, 'listening');

  constructor(pushOrigin: () => string, onSubscribe: (subscriber: FirefoxSubscriber) => void) {
    this.#server.on('connection', (socket) => {
      let browser: Browser | undefined;
      socket.on('error', () => socket.terminate());
      socket.on('message', (data) => {
        const message: Message = JSON.parse(String(data));
        if (message.messageType === 'hello') browser = this.#greet(socket, message.uaid);
        else if (browser && message.messageType === 'register')
          onSubscribe(register(browser, message, pushOrigin()));
        else if (browser) answer(browser, message);
      });
    });
  }

  get url(): string {
    return `ws://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  /** Firefox reconnects, is given a new id, and fires `pushsubscriptionchange` in each worker. */
  forgetBrowsers(): void {
    for (const { channels } of this.#browsers.values()) channels.forEach((channel) => channel.unsubscribe());
    this.#browsers.clear();
    this.#server.clients.forEach((socket) => socket.terminate());
  }

  async stop(): Promise<void> {
    this.forgetBrowsers();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  #greet(socket: WebSocket, claimedId = ''): Browser {
    const uaid = this.#browsers.has(claimedId) ? claimedId : randomUUID().replaceAll('-', '');
    const browser = this.#browsers.get(uaid) ?? { socket, channels: new Map(), unacknowledged: new Map() };
    browser.socket = socket;
    this.#browsers.set(uaid, browser);
    send(browser, { messageType: 'hello', status: 200, uaid, use_webpush: true });
    browser.unacknowledged.forEach((notification) => send(browser, notification));
    return browser;
  }
}

function register(browser: Browser, { channelID = '', key }: Message, origin: string): FirefoxSubscriber {
  const subscriber = new FirefoxSubscriber(origin, key, ({ body, headers }) => {
    const version = randomUUID();
    const { 'content-encoding': encoding, encryption, 'crypto-key': crypto_key } = headers;
    const content = body.length > 0 && {
      data: body.toString('base64url'),
      headers: { encoding, encryption, crypto_key },
    };
    const notification = { messageType: 'notification', channelID, version, ...content };
    browser.unacknowledged.set(version, notification);
    send(browser, notification);
  });
  browser.channels.set(channelID, subscriber);
  send(browser, { messageType: 'register', status: 200, channelID, pushEndpoint: subscriber.endpoint });
  return subscriber;
}

function answer(browser: Browser, { messageType, channelID = '', updates = [] }: Message): void {
  if (messageType === 'unregister') {
    browser.channels.get(channelID)?.unsubscribe();
    send(browser, { messageType, status: 200, channelID });
  } else if (messageType === 'ack') {
    for (const { channelID, version, code } of updates) {
      browser.unacknowledged.delete(version);
      browser.channels.get(channelID)?.acks.push(code);
    }
  } else if (messageType === undefined) {
    // An empty object is Firefox's ping.
    send(browser, {});
  }
}

function send({ socket }: Browser, message: object): void {
  if (socket.readyState === socket.OPEN) socket.send(JSON.stringify(message));
}
