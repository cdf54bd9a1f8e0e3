import { expect, type CDPSession, type Page, type Worker } from '@playwright/test';

export interface Shown {
  title: string;
  body: string;
  [option: string]: unknown;
}

/** The few parts of the worker's scope that are used here. The page's types don't have them. */
interface Scope {
  registration: ServiceWorkerRegistration;
  clients: { openWindow(url: string | URL): Promise<null> };
  NotificationEvent: new (type: string, init: object) => Event;
}

/** The app's real service worker in Chromium, fed through DevTools. */
export class PushWorker {
  readonly worker: Worker;
  readonly #page: Page;
  readonly #devTools: CDPSession;
  readonly #target: { origin: string; registrationId: string };

  /** Waits until the worker of `page` is active. */
  static async of(page: Page): Promise<PushWorker> {
    await page.evaluate(() => navigator.serviceWorker.ready);
    const context = page.context();
    const { origin } = new URL(page.url());
    const devTools = await context.newCDPSession(page);
    const registrationId = new Promise<string>((resolve) =>
      devTools.on('ServiceWorker.workerRegistrationUpdated', ({ registrations }) => {
        const ours = registrations.find(({ scopeURL }) => scopeURL === `${origin}/`);
        if (ours) resolve(ours.registrationId);
      }),
    );
    await devTools.send('ServiceWorker.enable');
    const worker = context.serviceWorkers()[0] ?? (await context.waitForEvent('serviceworker'));
    return new PushWorker(worker, page, devTools, { origin, registrationId: await registrationId });
  }

  private constructor(
    worker: Worker,
    page: Page,
    devTools: CDPSession,
    target: { origin: string; registrationId: string },
  ) {
    this.worker = worker;
    this.#page = page;
    this.#devTools = devTools;
    this.#target = target;
  }

  /** Fires a real `push` event, and resolves to the one notification that it shows. Earlier ones are closed. */
  async push(payload: string | object | null): Promise<Shown> {
    await this.worker.evaluate(async () => {
      for (const shown of await (self as unknown as Scope).registration.getNotifications()) shown.close();
    });
    await expect.poll(() => this.shown()).toEqual([]);
    const data = typeof payload === 'string' ? payload : JSON.stringify(payload);
    const news = await this.#page.evaluateHandle(() => ({
      told: new Promise((resolve) => navigator.serviceWorker.addEventListener('message', resolve)),
    }));
    await this.#devTools.send('ServiceWorker.deliverPushMessage', { ...this.#target, data });
    // The worker tells the page once it has shown the notification.
    await news.evaluate(({ told }) => told.then(() => undefined));
    const shown = await this.shown();
    expect(shown).toHaveLength(1);
    return shown[0]!;
  }

  /** Don't poll this for a new one: Chromium forgets a notification that is listed before it is on screen. */
  shown(): Promise<Shown[]> {
    return this.worker.evaluate(async () => {
      const notifications = await (self as unknown as Scope).registration.getNotifications();
      // A notification's fields are getters on its prototype.
      const fields = Object.keys(Notification.prototype) as (keyof Notification)[];
      const copies = notifications.map((shown) => Object.fromEntries(fields.map((key) => [key, shown[key]])));
      return JSON.parse(JSON.stringify(copies));
    });
  }

  /**
   * Runs the handler for the notification on screen, to its end. Chromium opens no window for a click that no
   * user made, so this resolves to the URLs that the worker asked for. e2e/firefox has real clicks.
   */
  dispatch(type: 'notificationclick' | 'notificationclose', action = ''): Promise<string[]> {
    return this.worker.evaluate(
      async ({ type, action }) => {
        const { registration, clients, NotificationEvent } = self as unknown as Scope;
        const [notification] = await registration.getNotifications();
        const opened: string[] = [];
        clients.openWindow = async (url) => (opened.push(String(url)), null);
        const work: Promise<unknown>[] = [];
        const event = new NotificationEvent(type, { notification, action });
        self.dispatchEvent(Object.assign(event, { waitUntil: (task: Promise<unknown>) => work.push(task) }));
        await Promise.all(work);
        return opened;
      },
      { type, action },
    );
  }
}
