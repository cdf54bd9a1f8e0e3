import { chromiumOptions } from '../fixtures/chromium';
import { expect } from '../fixtures';
import { test } from './reverse-proxy';

// Playwright's own switch for certificates doesn't cover a service worker's script.
const { args = [], ...options } = chromiumOptions();
test.use({
  launchOptions: { ...options, args: [...args, '--ignore-certificate-errors'] },
  ignoreHTTPSErrors: true,
});

for (const forwardsHost of [true, false]) {
  const proxy = forwardsHost
    ? 'a proxy that passes the host on'
    : 'a proxy that hides the host, with APP_URL';

  test(`behind ${proxy}, the public origin is the app's own and no other is`, async ({
    page,
    account,
    reverseProxy,
    startApp,
    pushService,
  }) => {
    reverseProxy.forwardsHost = forwardsHost;
    if (!forwardsHost) reverseProxy.upstream = (await startApp({ env: { APP_URL: reverseProxy.url } })).url;

    await page.goto(`${reverseProxy.url}/sign-in?next=/inbox`);
    await page.getByLabel('Email').fill(account.email);
    await page.getByLabel('Password', { exact: true }).fill(account.password);
    await page.getByRole('main').getByRole('button', { name: 'Sign in' }).click();
    await expect(page).toHaveURL(new RegExp(`^${reverseProxy.url}(/en)?/inbox`));
    const cookies = await page.context().cookies();
    expect(cookies.find(({ name }) => name.endsWith('auth-token'))).toMatchObject({ secure: true });

    const post = (path: string, data: object) =>
      page.evaluate(async ([url, body]) => (await fetch(url, { method: 'POST', body })).status, [
        `/api/notifications/${path}`,
        JSON.stringify(data),
      ] as const);
    const device = pushService.createDevice();
    expect(await post('subscriptions', device.subscription)).toBe(201);
    expect(await post('send', { title: 'Hello', url: '/inbox' })).toBe(200);
    expect((await device.nextPush()).message.notification.navigate).toContain(`${reverseProxy.url}/inbox`);

    for (const origin of ['https://elsewhere.test', 'https://127.0.0.1']) {
      const refused = await page.request.post(`${reverseProxy.url}/api/notifications/send`, {
        headers: { origin },
        data: { title: 'Hello' },
      });
      expect(await refused.json()).toMatchObject({ error: { code: 'cross_origin' } });
    }
  });
}
