// What a browser test needs from outside the browser.
import { expect } from '@playwright/test';
import type { NotificationStatus, SendResult } from '@/lib/notifications/replies';
import type { TestStack, TestUser } from '@/scripts/test-stack';
import type { App } from '../fixtures';

interface DeviceRow {
  id: string;
  endpoint: string;
  vapid_key: string | null;
  locale: string | null;
}

export async function devicesOf({ sql }: TestStack, user: TestUser): Promise<DeviceRow[]> {
  return [...(await sql<DeviceRow[]>`select * from public.push_subscriptions where user_id = ${user.id}`)];
}

/** Sends to the user's own devices, and resolves to the notification's id. */
export async function send(app: App, user: TestUser, message: object): Promise<string> {
  return (await call<SendResult>(app, user, 'send', { method: 'POST', body: JSON.stringify(message) })).id;
}

export function statusOf(app: App, user: TestUser, id: string): Promise<NotificationStatus> {
  return call(app, user, id);
}

async function call<Reply>(app: App, user: TestUser, path: string, init?: RequestInit): Promise<Reply> {
  const headers = { authorization: `Bearer ${user.accessToken}` };
  const response = await fetch(`${app.url}/api/notifications/${path}`, { ...init, headers });
  const reply = await response.json();
  expect(response.status, JSON.stringify(reply)).toBe(200);
  return reply;
}
