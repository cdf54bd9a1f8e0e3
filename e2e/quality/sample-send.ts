import { expect, type APIRequestContext } from '@playwright/test';
import type { TestUser } from '@/scripts/test-stack';
import type { TestDevice } from '../push-service/test-push-service';

/** Gives the user a device and a notification, so that lists and charts have something to draw. */
export async function sendSample(
  request: APIRequestContext,
  user: TestUser,
  device: TestDevice,
): Promise<void> {
  const headers = { Authorization: `Bearer ${user.accessToken}` };
  const post = async (path: string, data: object) =>
    expect(await request.post(`/api/notifications/${path}`, { data, headers })).toBeOK();
  await post('subscriptions', device.subscription);
  await post('send', { title: 'New comment', body: 'Your post has a reply.', url: '/inbox' });
}
