import type { Refusal, Reply } from './flavours';

/** How to answer in place of the usual. Unless it refuses or fails, the push is checked and delivered. */
export interface Script extends Partial<Reply> {
  /** Refuse in the words of the device's flavour. */
  refuse?: Refusal;
  /** Seconds, or a date. */
  retryAfter?: number | Date;
  /**
   * - `hang`: never answer.
   * - `reset`: cut the connection, and with it every other request that it carries.
   * - `goaway`: answer, but take no further request on this connection.
   */
  fault?: 'hang' | 'reset' | 'goaway';
  /** Delays the answer, though not the delivery. */
  delayMs?: number;
  /** Holds the answer, though not the delivery, until this settles. */
  until?: Promise<unknown>;
  /** For how many requests. The default is all. */
  times?: number;
}

/** What a device and the whole service share: scripts, played in the order given. */
export class Scriptable {
  #scripts: Script[] = [];

  /** Replaces any earlier scripts. Once these have had their `times`, answers are normal again. */
  respondWith(...scripts: Script[]): void {
    this.#scripts = scripts.map((script) => ({ ...script }));
  }

  respondNormally(): void {
    this.#scripts = [];
  }

  /** Used by the service, once per request. */
  takeScript(): Script | undefined {
    const script = this.#scripts.find(({ times = Infinity }) => times > 0);
    if (script?.times) script.times--;
    return script;
  }
}
