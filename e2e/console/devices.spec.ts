import { callerOf } from '../api/fixtures';
import { expect, test } from '../push/fixture';
import { devicesOf } from '../push/server-side';

const IPHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.4 Mobile/15E148 Safari/604.1';

test('the list marks this device, and a removed one stays removed until push is enabled there', async ({
  page,
  app,
  stack,
  account,
  pushService,
  enablePush,
  manager,
  reopen,
}) => {
  const call = callerOf(app.url);
  await call('POST /subscriptions', account, pushService.createDevice().subscription, {
    'user-agent': IPHONE,
  });
  await enablePush(account);
  await page.goto('/settings/notifications');
  const rows = page.getByRole('region', { name: 'Devices', exact: true }).getByRole('listitem');
  await expect(rows.filter({ hasText: 'Safari on' })).toContainText('Last seen');

  await rows.filter({ hasText: 'Safari on' }).getByRole('button', { name: 'Remove' }).dblclick();
  await expect(rows).toHaveText([/This device/]);

  await test.step('removed from elsewhere', async () => {
    const [device] = await devicesOf(stack, account);
    await call('DELETE /subscriptions', account, { id: device?.id });
    await reopen();
    await expect(page.getByText('No devices yet')).toBeVisible();
    await manager.getByRole('button', { name: 'Enable Notifications' }).click();
    await expect(rows).toHaveText([/This device/]);
  });

  await test.step('removed here', async () => {
    await rows.getByRole('button', { name: 'Remove' }).click();
    await expect(manager.getByRole('button', { name: 'Enable Notifications' })).toBeVisible();
    await reopen();
    expect(await devicesOf(stack, account)).toEqual([]);
  });
});
