import { test as base } from '../fixtures';
import { Firefox } from './firefox';
import { launchFirefox } from './launch';

export { expect } from '../fixtures';

export const test = base.extend<{
  /** Firefox with a new profile, connected to `pushService`. Nothing in it is stubbed. */
  firefox: Firefox;
}>({
  firefox: async ({ app, pushService }, use) => {
    const browser = await launchFirefox(pushService.webSocketUrl);
    await use(new Firefox(browser, await browser.newPage(), app.url));
    await browser.close();
  },
});
