import { expect, type Page } from '@playwright/test';
import type { SendResult } from '@/lib/notifications/replies';
import type { TestUser } from '@/scripts/test-stack';
import { test as base } from '../firefox/fixture';
import type { App } from '../fixtures';

export { expect };

interface Fixtures {
  /** Sends as another server would, through the shared app, which is up even while `server` is stopped. */
  notify(to: TestUser | 'all', message: object): Promise<SendResult>;
  /** A server that this test may stop. */
  server: App;
}

export const test = base.extend<Fixtures>({
  notify: ({ app, stack }, use) =>
    use(async (to, message) => {
      const response = await fetch(`${app.url}/api/notifications/send`, {
        method: 'POST',
        headers: { authorization: `Bearer ${stack.env.NOTIFICATIONS_API_KEY}` },
        body: JSON.stringify({ ...message, to: to === 'all' ? to : to.id }),
      });
      const reply = await response.json();
      expect(reply).not.toHaveProperty('error');
      return reply;
    }),
  server: async ({ startApp }, use) => use(await startApp()),
});

/** Opens a page, and waits until the worker has precached the shell and taken it over. */
export async function openUnderWorker(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
}
