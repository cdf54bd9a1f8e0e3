import { randomBytes } from 'node:crypto';
import type { Sql } from 'postgres';
import { generateVapidKey } from '@/lib/web-push/vapid-keys';

/** Devices share these. No sender caches by key, so each push still costs a whole key agreement. */
const DEVICE_KEYS = Array.from({ length: 500 }, () => generateVapidKey().publicKey);

/** Adds users with one device each, which gives the database the most to do for each push. */
export async function addSubscribers(
  sql: Sql,
  count: number,
  origin: string,
  vapidKey: string,
): Promise<void> {
  await sql`
    with people as materialized (select gen_random_uuid() as id, n from generate_series(1, ${count}::int) as n),
    users as (
      insert into auth.users (id, email, created_at) select id, id || '@example.com', now() from people
    ),
    -- One in ten has a daily cap and quiet hours. They are checked, but hold nothing back.
    preferences as (
      insert into public.notification_preferences (user_id, time_zone, quiet_start, quiet_end, max_per_day)
      select id, 'Europe/Madrid', local + '6 hours', local + '14 hours', 1000
      from people, cast(now() at time zone 'Europe/Madrid' as time) as local where n % 10 = 0
    )
    insert into public.push_subscriptions
      (user_id, endpoint, p256dh_key, auth_key, vapid_key, origin, locale, time_zone, browser)
    select id, ${origin} || '/push/' || repeat(id::text, 4), (${DEVICE_KEYS}::text[])[1 + n % ${DEVICE_KEYS.length}],
      ${randomBytes(16).toString('base64url')}, ${vapidKey}, 'https://app.example.com', (array['en', 'es', 'ar'])[1 + n % 3],
      'Europe/Madrid', (array['Chrome', 'Safari', 'Firefox', 'Edge'])[1 + n % 4]
    from people`;
  // Autovacuum would have been by long before an app had this many.
  await sql`vacuum analyze auth.users, public.push_subscriptions, public.notification_preferences`;
}

/** Gives one user a second device, and returns their id. */
export async function addSecondDevice(sql: Sql): Promise<string> {
  const [device] = await sql`
    insert into public.push_subscriptions (user_id, endpoint, p256dh_key, auth_key, origin)
    select user_id, endpoint || '-second', p256dh_key, auth_key, origin from public.push_subscriptions limit 1
    returning user_id`;
  return device?.user_id;
}
