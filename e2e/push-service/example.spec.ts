import { expect, test } from '@/e2e/api/fixtures';

// A spec to copy. docs/testing.md explains it.

test('a device gets the push in its own language', async ({ account, subscribe, call, apiKey }) => {
  const phone = await subscribe(account, { locale: 'es' });

  await call('POST /send', apiKey, { to: account.id, title: { en: 'Shipped', es: 'Enviado' } });

  const { message } = await phone.nextPush();
  expect(message.notification).toMatchObject({ title: 'Enviado', lang: 'es' });
});

test('a push that is throttled arrives on a later try', async ({ account, subscribe, call }) => {
  const phone = await subscribe(account);
  phone.respondWith({ refuse: 'throttled', retryAfter: 1, times: 1 });

  const { body } = await call('POST /send', account, { title: 'Shipped' });

  expect(body).toMatchObject({ sent: 0, pending: 1 });
  expect((await phone.nextPush()).message.notification.title).toBe('Shipped');
  expect(phone.attempts).toHaveLength(2);
});
