import type { Locator } from '@playwright/test';
import { expect, test as base } from '../api/fixtures';

export { expect };

interface Fixtures {
  /** Signs in as `admin` and opens a view. */
  openConsole(view: string): Promise<void>;
  /** The history's row for the send with this title. */
  sendRow(title: string): Locator;
}

export const test = base.extend<Fixtures>({
  // Each new profile would download the whole precache, which the console doesn't use.
  serviceWorkers: 'block',
  openConsole: ({ page, admin, signIn }, use) =>
    use(async (view) => {
      await signIn(admin);
      // The first request from the page shows that it is interactive.
      const started = page.waitForResponse(/\/admin\/queue/);
      await page.goto(`/admin/notifications?view=${view}`);
      await started;
    }),
  sendRow: ({ page }, use) =>
    use((name) =>
      page.getByRole('listitem').filter({ has: page.getByRole('heading', { name, exact: true }) }),
    ),
});
