import { readdirSync } from 'node:fs';
import { refusal } from '../api/fixtures';
import { expect, test } from './fixture';

const BODIES: Record<string, object> = { reach: {}, person: { name: 'nobody@example.com' } };

test('every route of the console answers admins only', async ({ call, account, admin }) => {
  for (const name of readdirSync('app/api/notifications/admin')) {
    const body = BODIES[name];
    const request = `${body ? 'POST' : 'GET'} /admin/${name}`;
    expect(await call(request, null, body), request).toMatchObject(refusal(401, 'unauthorized'));
    expect(await call(request, account, body), request).toMatchObject(refusal(403, 'forbidden'));
    expect((await call(request, admin, body)).status, request).toBe(200);
  }
});

test('bad input names its field', async ({ call, admin }) => {
  const cases: [string, string, object?][] = [
    ['cursor', 'GET /admin/history?cursor=2027-02-30T00:00:00Z_x'],
    ['filter', 'GET /admin/history?filter=mine'],
    ['days', 'GET /admin/activity?days=9999'],
    ['timeZone', 'GET /admin/activity?timeZone=%00'],
    ['people', 'POST /admin/reach', { people: Array(5001).fill('a') }],
    ['name', 'POST /admin/person', { name: ' ' }],
  ];
  for (const [field, request, body] of cases) {
    expect(await call(request, admin, body), request).toMatchObject(refusal(400, 'invalid_field', field));
  }

  const people = ['a"b', 'c\\', '{d,e}', 'NULL', "o'neil@example.com"];
  expect((await call('POST /admin/reach', admin, { people })).body.unknown.sort()).toEqual(people.sort());
});

test('an open console empties when its admin is revoked', async ({
  page,
  admin,
  call,
  stack,
  openConsole,
  sendRow,
}) => {
  await call('POST /send', admin, { title: 'Private' });
  await openConsole('history');
  await expect(sendRow('Private')).toBeVisible();

  await stack.sql`select set_admin(${admin.email}, false)`;

  await expect(page.getByText('Your account is not allowed to do that.').last()).toBeVisible();
  await expect(sendRow('Private')).toBeHidden();
});

test('the page sends a visitor to sign in, and refuses a user', async ({ page, account, signIn }) => {
  await page.goto('/admin/notifications?view=history');
  await expect(page).toHaveURL(/\/sign-in\?next=%2Fadmin%2Fnotifications%3Fview%3Dhistory/);

  await signIn(account);
  await page.goto('/admin/notifications');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('For admins only');
  await expect(page.getByRole('link', { name: 'Compose' })).toHaveCount(0);
});
