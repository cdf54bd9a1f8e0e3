import { once } from 'node:events';
import http2 from 'node:http2';
import https from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import type { Server } from 'node:tls';
import { answerPush, sendReply, type Request, type Response } from './answer-push';
import { loopbackCertificate, type LoopbackCertificate } from './certificate';
import { FirefoxGateway, type FirefoxSubscriber } from './firefox-gateway';
import { refuse } from './flavours';
import { Scriptable } from './script';
import { TestDevice, type DeviceOptions, type ReceivedPush, type Subscriber } from './test-device';

export type { ReceivedPush, TestDevice };

/** `vapidKey` and `flavour` are the defaults for `createDevice`. */
export interface ServiceOptions extends DeviceOptions {
  http1Only?: boolean;
  /** How many requests one HTTP/2 connection carries at a time. */
  maxStreams?: number;
}

/**
 * A push service on loopback. It verifies the VAPID token, enforces the real services' rules, decrypts, and
 * fails when told to. A device's own script comes before the service's.
 */
export class TestPushService extends Scriptable {
  /** The subscriptions that real Firefox has made here, oldest first. */
  readonly firefoxSubscribers: FirefoxSubscriber[] = [];
  /** Sockets: how many were ever opened, and the most that were open at once. */
  readonly connections = { total: 0, peak: 0 };
  readonly #subscribers = new Map<string, Subscriber>();
  readonly #sockets = new Set<Socket>();
  readonly #options: ServiceOptions;
  readonly #certificateFile: string;
  readonly #server: Server;
  readonly #firefox: FirefoxGateway;
  #origin = '';

  /** The calling process trusts the service from then on. Other processes need `env`. */
  static async start(options: ServiceOptions = {}): Promise<TestPushService> {
    const service = new TestPushService(options, await loopbackCertificate());
    await Promise.all([
      once(service.#server.listen(0, '127.0.0.1'), 'listening'),
      service.#firefox.listening,
    ]);
    service.#origin = `https://127.0.0.1:${(service.#server.address() as AddressInfo).port}`;
    return service;
  }

  private constructor(options: ServiceOptions, { key, cert, file }: LoopbackCertificate) {
    super();
    this.#options = options;
    this.#certificateFile = file;
    const settings = { maxConcurrentStreams: options.maxStreams ?? 100 };
    this.#server = options.http1Only
      ? https.createServer({ key, cert, keepAliveTimeout: 60_000 }, this.#onRequest)
      : http2.createSecureServer({ key, cert, settings, allowHTTP1: true }, this.#onRequest);
    this.#server.on('connection', this.#onSocket);
    this.#firefox = new FirefoxGateway(
      () => this.origin,
      (subscriber) => this.firefoxSubscribers.push(this.#add(subscriber)),
    );
  }

  get origin(): string {
    return this.#origin;
  }

  /** The variables with which an app or a worker sends here. Node reads the second only as it starts. */
  get env(): { PUSH_EXTRA_ORIGINS: string; NODE_EXTRA_CA_CERTS: string } {
    return { PUSH_EXTRA_ORIGINS: this.origin, NODE_EXTRA_CA_CERTS: this.#certificateFile };
  }

  /** For Firefox's preference `dom.push.serverURL`. */
  get webSocketUrl(): string {
    return this.#firefox.url;
  }

  /** Every push that was accepted, device by device. */
  get pushes(): ReceivedPush[] {
    return [...this.#subscribers.values()].flatMap((subscriber) => subscriber.pushes);
  }

  createDevice(options: DeviceOptions = {}): TestDevice {
    return this.#add(new TestDevice(this.origin, { ...this.#options, ...options }));
  }

  /** Ends every subscription. Their endpoints answer 410, and Firefox fires `pushsubscriptionchange`. */
  dropSubscriptions(): void {
    this.#subscribers.forEach((subscriber) => subscriber.unsubscribe());
    this.#firefox.forgetBrowsers();
  }

  /** Forgets every device and script, so that the next test starts clean. Old endpoints answer 404. */
  reset(): void {
    this.respondNormally();
    this.#firefox.forgetBrowsers();
    this.#subscribers.clear();
    this.firefoxSubscribers.length = 0;
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#sockets.forEach((socket) => socket.destroy());
    await Promise.all([closed, this.#firefox.stop()]);
  }

  #add<Kind extends Subscriber>(subscriber: Kind): Kind {
    this.#subscribers.set(subscriber.endpoint, subscriber);
    return subscriber;
  }

  readonly #onSocket = (socket: Socket): void => {
    this.#sockets.add(socket.on('close', () => this.#sockets.delete(socket)));
    this.connections.total++;
    this.connections.peak = Math.max(this.connections.peak, this.#sockets.size);
  };

  readonly #onRequest = (request: Request, response: Response): void => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => {
      // Over HTTP/2, a request that was cut off ends too.
      if (request.aborted) return;
      const subscriber = this.#subscribers.get(this.origin + request.url);
      if (request.method !== 'POST') return sendReply(response, { status: 405 });
      if (!subscriber) return sendReply(response, refuse(this.#options.flavour ?? 'strict', 'unknown'));
      const script = subscriber.takeScript() ?? this.takeScript();
      void answerPush(request, response, Buffer.concat(chunks), subscriber, script);
    });
  };
}
