import { onTestFinished } from 'vitest';
import { TestPushService, type ServiceOptions } from '@/e2e/push-service/test-push-service';
import type { Outcome } from './outcome';
import { sendPush, type PushTarget, type SendOptions } from './transport';
import { generateVapidKey } from './vapid-keys';

const key = generateVapidKey();

export async function startService(options: ServiceOptions = {}): Promise<TestPushService> {
  const service = await TestPushService.start({ vapidKey: key.publicKey, ...options });
  onTestFinished(() => service.stop());
  return service;
}

export function send(
  target: PushTarget,
  options: Partial<SendOptions> = {},
  payload: string | null = 'Hello',
): Promise<Outcome> {
  const extraOrigins = [new URL(target.endpoint).origin];
  // The deadline is far off, so that a busy machine can't reach it. Tests of the deadline set their own.
  const defaults = { key, subject: 'mailto:ops@example.com', ttl: 60, extraOrigins, timeoutMs: 50_000 };
  return sendPush(target, payload, { ...defaults, ...options });
}

export const times = <Item>(length: number, make: () => Item): Item[] => Array.from({ length }, make);
export const kinds = async (sends: Promise<Outcome>[]): Promise<Set<Outcome['kind']>> =>
  new Set((await Promise.all(sends)).map(({ kind }) => kind));
