import { test as base } from '@playwright/test';
import { TestPushService } from './test-push-service';

interface TestFixtures {
  /** The push service that the app under test sends to, with no devices and no scripts yet. */
  pushService: TestPushService;
}

interface WorkerFixtures {
  /** The same service, for fixtures that start a server: it needs `pushServer.env` before any test runs. */
  pushServer: TestPushService;
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  pushServer: [
    async ({}, use) => {
      const service = await TestPushService.start();
      await use(service);
      await service.stop();
    },
    { scope: 'worker' },
  ],
  pushService: async ({ pushServer }, use) => {
    await use(pushServer);
    pushServer.reset();
  },
});
