import { expect, refusal, test } from './fixtures';

const IPHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.4 Mobile/15E148 Safari/604.1';

test('a device is saved once with its details, and listed without its secrets', async ({
  call,
  account,
  pushService,
  stack,
  app,
}) => {
  const device = pushService.createDevice();
  const details = { ...device.subscription, locale: 'pt_BR', timeZone: 'America/Sao_Paulo' };
  expect((await call('POST /subscriptions', account, details, { 'user-agent': IPHONE })).status).toBe(201);
  const padded = {
    p256dh: Buffer.from(device.p256dh, 'base64url').toString('base64'),
    auth: `${device.auth}==`,
  };
  expect(
    (await call('POST /subscriptions', account, { endpoint: device.endpoint, keys: padded })).status,
  ).toBe(200);

  const { publicKey } = (await call('GET /config', null)).body;
  expect(await stack.sql`select origin, vapid_key, auth_key from push_subscriptions`).toEqual([
    { origin: app.url, vapid_key: publicKey, auth_key: device.auth },
  ]);
  const time = expect.stringMatching(/^\d{4}-.+Z$/);
  expect((await call('GET /subscriptions', account)).body).toEqual({
    devices: [
      {
        id: expect.any(String),
        name: 'Safari on iPhone',
        locale: 'pt-BR',
        timeZone: 'America/Sao_Paulo',
        createdAt: time,
        lastSeenAt: time,
      },
    ],
  });
});

test('keys must be real, and the endpoint a push service’s', async ({ call, account, pushService }) => {
  const { endpoint, keys } = pushService.createDevice().subscription;
  const offCurve = Buffer.alloc(65, 4).toString('base64url');
  const cases: [object, string][] = [
    [{ endpoint, keys: { ...keys, p256dh: offCurve } }, 'keys.p256dh'],
    [{ endpoint, keys: { ...keys, auth: 'short' } }, 'keys.auth'],
    [{ endpoint }, 'keys'],
    [{ endpoint: 'https://fcm.googleapis.com.example.invalid/a', keys }, 'endpoint'],
    [{ endpoint: endpoint.replace('https', 'http'), keys }, 'endpoint'],
  ];
  for (const [body, field] of cases)
    expect(await call('POST /subscriptions', account, body)).toMatchObject(
      refusal(400, 'invalid_field', field),
    );
  expect((await call('GET /subscriptions', account)).body.devices).toEqual([]);
});

test('another account takes a device over only with its keys', async ({
  call,
  account,
  createAccount,
  subscribe,
  pushService,
}) => {
  const { endpoint, subscription } = await subscribe(account);
  const other = await createAccount();
  const guess = { endpoint, keys: pushService.createDevice().subscription.keys };
  expect(await call('POST /subscriptions', other, guess)).toMatchObject(refusal(409, 'endpoint_taken'));
  expect(await call('DELETE /subscriptions', other, guess)).toMatchObject(refusal(404, 'not_found'));
  await subscribe(other, { previousEndpoint: endpoint });
  expect((await call('POST /send', account, { title: 'Hi' })).body.sent).toBe(1);

  expect((await call('POST /subscriptions', other, subscription)).status).toBe(200);
  expect((await call('POST /send', account, { title: 'Hi' })).body.reason).toBe('no_subscriptions');
});

test('a renewed subscription replaces the previous one', async ({ call, account, subscribe }) => {
  const old = await subscribe(account);
  const renewed = await subscribe(account, { previousEndpoint: old.endpoint });
  await call('POST /send', account, { title: 'Hi' });
  expect([old.attempts.length, renewed.pushes.length]).toEqual([0, 1]);
});

test('a removed device refuses a repair, until someone enables push on it', async ({
  call,
  account,
  subscribe,
}) => {
  const [first, second] = [await subscribe(account), await subscribe(account)];
  expect((await call('DELETE /subscriptions', account, { endpoint: first.endpoint })).status).toBe(200);
  const [{ id }] = (await call('GET /subscriptions', account)).body.devices;
  expect((await call('DELETE /subscriptions', account, { id })).status).toBe(200);

  for (const { subscription } of [first, second]) {
    expect(await call('POST /subscriptions', account, { ...subscription, repair: true })).toMatchObject(
      refusal(409, 'device_removed'),
    );
    expect((await call('POST /subscriptions', account, subscription)).status).toBe(201);
  }
});
