import { expect, test } from './fixtures';

test('a push fills the open inbox, and reading or clicking clears it everywhere', async ({
  firefox,
  account,
  notify,
}) => {
  const { desktop } = firefox;
  await firefox.signIn(account);
  await firefox.enablePush();
  await firefox.open('/inbox');
  await firefox.waitForText('Nothing here yet');
  const onScreen = async () => (await desktop.notifications()).map(({ title }) => title);
  const header = () => firefox.page.$eval('nav', (navigation) => navigation.textContent);

  await notify(account, { title: 'To click', url: '/inbox' });
  await notify(account, { title: 'To read' });
  await desktop.waitForNotification('To click');
  await desktop.waitForNotification('To read');
  await expect.poll(header).toContain('2 unread');

  await firefox.waitForText('To read');
  await firefox.click('Mark as read');
  await expect.poll(onScreen).toEqual(['To click']);

  await desktop.clickNotification('To click');
  await expect.poll(header).not.toContain('unread');
});

test("the app's icon carries the unread count until sign-out", async ({ page, account, signIn, notify }) => {
  // No API reads a badge back, so the calls are recorded on their way to the browser.
  const badges: number[] = [];
  await page.exposeFunction('recordBadge', (count: number) => badges.push(count));
  await page.addInitScript(() => {
    const setAppBadge = navigator.setAppBadge.bind(navigator);
    navigator.setAppBadge = (count) =>
      Reflect.get(window, 'recordBadge')(count).then(() => setAppBadge(count));
    navigator.clearAppBadge = () => navigator.setAppBadge(0);
  });
  await signIn(account);
  await notify(account, { title: 'One' });
  await notify(account, { title: 'Two' });

  await page.goto('/inbox');
  await expect.poll(() => badges.at(-1)).toBe(2);
  await page.getByRole('button', { name: 'Mark as read' }).first().click();
  await expect.poll(() => badges.at(-1)).toBe(1);
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect.poll(() => badges.at(-1)).toBe(0);
});
