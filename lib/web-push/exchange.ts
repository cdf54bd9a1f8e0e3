import type { IncomingHttpHeaders } from 'node:http';
import type { Dispatcher } from 'undici';
import type { ServiceReply } from './outcome';

const MAX_REPLY_BYTES = 16 * 1024;

export class RequestTimeoutError extends Error {
  override readonly name = 'RequestTimeoutError';
}

/** Follows one request for undici, from its start to its reply or its deadline. */
export class Exchange implements Dispatcher.DispatchHandler {
  finished = false;
  readonly #reply = Promise.withResolvers<ServiceReply>();
  readonly #deadline: NodeJS.Timeout;
  readonly #onFinish: (error?: Error) => void;
  #controller?: Dispatcher.DispatchController;
  #head?: Omit<ServiceReply, 'body'>;
  #received = Buffer.alloc(0);

  constructor(timeoutMs: number, onFinish: (error?: Error) => void) {
    this.#onFinish = onFinish;
    this.#deadline = setTimeout(() => this.#abort(new RequestTimeoutError()), timeoutMs);
  }

  /** Rejects only if no status arrived: a push that was accepted stays so, whatever happens to the body. */
  get reply(): Promise<ServiceReply> {
    return this.#reply.promise;
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller;
    if (this.finished) controller.abort(new RequestTimeoutError());
  }

  onResponseStart(_: unknown, status: number, headers: IncomingHttpHeaders): void {
    if (status >= 200) this.#head = { status, headers };
  }

  onResponseData(_: unknown, chunk: Buffer): void {
    this.#received = Buffer.concat([this.#received, chunk]);
    if (this.#received.length > MAX_REPLY_BYTES) this.#abort(new Error('The reply is too long'));
  }

  onResponseEnd(): void {
    this.#finish();
  }

  onResponseError(_: unknown, error: Error): void {
    this.#finish(error);
  }

  #abort(error: Error): void {
    this.#finish(error);
    this.#controller?.abort(error);
  }

  #finish(error?: Error): void {
    if (this.finished) return;
    this.finished = true;
    clearTimeout(this.#deadline);
    const body = this.#received.toString('utf8', 0, MAX_REPLY_BYTES);
    if (this.#head) this.#reply.resolve({ ...this.#head, body });
    else this.#reply.reject(error);
    this.#onFinish(error);
  }
}
