import { expect } from '@playwright/test';
import type { Browser } from 'puppeteer-core';

/** Puppeteer's WebDriver BiDi connection. Its public API stops at web pages. */
interface Connection {
  send<Result>(method: string, params: object): Promise<{ result: Result }>;
}

type Evaluation = { result: { value: string } } | { exceptionDetails: { text: string } };

const ALERTS = `[...Services.wm.getEnumerator('alert:alert')].map((alert) => alert.document)`;
const TITLE = `alert.getElementById('alertTitleLabel')?.getAttribute('value')`;
const PROMPT = `document.getElementById('web-notifications-notification')`;

/** What Firefox draws outside the page, as a user sees and clicks it. */
export class Desktop {
  readonly #connection: Connection;

  constructor(browser: Browser) {
    this.#connection = (browser as Browser & { connection: Connection }).connection;
  }

  /** The notifications on screen. They need no open page. */
  notifications(): Promise<{ title: string; body: string }[]> {
    const body = `alert.getElementById('alertTextLabel')?.textContent`;
    return this.#evaluate(`${ALERTS}.map((alert) => ({ title: ${TITLE}, body: ${body} }))`);
  }

  async waitForNotification(title: string): Promise<void> {
    await expect.poll(() => this.notifications()).toContainEqual(expect.objectContaining({ title }));
  }

  clickNotification(title: string): Promise<void> {
    return this.#press(title, 'alertBox');
  }

  closeNotification(title: string): Promise<void> {
    return this.#press(title, 'alert-close');
  }

  isAskingPermission(): Promise<boolean> {
    return this.#evaluate(`PopupNotifications.panel.state === 'open' && Boolean(${PROMPT})`);
  }

  async allowNotifications(): Promise<void> {
    await expect.poll(() => this.isAskingPermission()).toBe(true);
    await this.#evaluate(`${PROMPT}.button.click()`);
  }

  async #press(title: string, elementId: string): Promise<void> {
    await this.waitForNotification(title);
    const alert = `${ALERTS}.find((alert) => ${TITLE} === ${JSON.stringify(title)})`;
    await this.#evaluate(`${alert}.getElementById('${elementId}').click()`);
  }

  /** Runs `expression` in the main window of Firefox itself. */
  async #evaluate<Value>(expression: string): Promise<Value> {
    const tree = await this.#connection.send<{ contexts: { context: string; url: string }[] }>(
      'browsingContext.getTree',
      { 'moz:scope': 'chrome', maxDepth: 0 },
    );
    const { context } = tree.result.contexts.find(({ url }) => url.endsWith('/browser.xhtml')) ?? {};
    const { result } = await this.#connection.send<Evaluation>('script.evaluate', {
      expression: `JSON.stringify((${expression}) ?? null)`,
      target: { context },
      awaitPromise: false,
    });
    if ('exceptionDetails' in result) throw new Error(result.exceptionDetails.text);
    return JSON.parse(result.result.value);
  }
}
