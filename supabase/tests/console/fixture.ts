import { randomUUID } from 'node:crypto';
import type { PendingQuery, Row } from 'postgres';
import { beforeAll, beforeEach } from 'vitest';
import { startPlainDatabase, type PlainDatabase } from '@/scripts/test-stack';

export let database: PlainDatabase;

/** Gives the calling file a database that is empty at the start of each test. */
export function withDatabase(): void {
  beforeAll(async () => {
    database = await startPlainDatabase();
    return database.stop;
  });
  beforeEach(async () => {
    await database.sql`truncate public.notifications, auth.users, pgmq.q_push_jobs, pgmq.a_push_jobs cascade`;
  });
}

/** The value of one function call, made with the secret key's role. */
export async function call<Reply>(expression: PendingQuery<Row[]>): Promise<Reply> {
  const [row] = await database.as('service_role', (sql) => sql`select ${expression} as reply`);
  return row?.reply;
}

export async function addPerson(
  devices: number,
  browser: string | null = null,
): Promise<{ id: string; email: string }> {
  const user = await database.createUser();
  await database.sql`
    insert into public.push_subscriptions (user_id, endpoint, p256dh_key, auth_key, browser, device_name)
    select ${user.id}, 'https://fcm.googleapis.com/secret-' || ${randomUUID()} || n, 'secret-key', 'secret-auth',
      ${browser}, 'Device ' || n
    from generate_series(1, ${devices}::int) as n`;
  return user;
}

/** Queues a send, to everyone for null, and resolves to its id. Nothing drains it. */
export async function send(to: { id: string }[] | null, message: object = {}): Promise<string> {
  const text = JSON.stringify({ title: 'Hello', ttl: 3600, ...message });
  const audience = to && to.map(({ id }) => id);
  return (await call<{ id: string }>(database.sql`public.create_notification(${text}, ${audience}::uuid[])`))
    .id;
}
