import { appendFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pgmq } from '@electric-sql/pglite-pgmq';
import type { EmailMessage } from '@supabase/lite';
import { createPgliteConnection, type PGlite } from '@supabase/lite/pglite';
import type { Variables } from '../child';
import { APP_VARIABLES, formatEnv, given } from '../environment';
import { serveLite } from './lite';
import { savedSecrets, type SavedSecrets } from './saved-secrets';
import { LOCAL_VAPID_SUBJECT } from './secrets';

/** The generated values, under any that the environment gives. */
function variablesInForce({ supabase, app, demoPassword }: SavedSecrets, appUrl: string) {
  const generated = {
    NEXT_PUBLIC_SUPABASE_PUBLISHABLE_KEY: supabase.publishableKey,
    SUPABASE_SECRET_KEY: supabase.secretKey,
    ...app,
    // The generated public key would not match a private key of the user's own.
    ...(given('VAPID_PRIVATE_KEY') && { NEXT_PUBLIC_VAPID_PUBLIC_KEY: undefined }),
    VAPID_SUBJECT: LOCAL_VAPID_SUBJECT,
    APP_URL: appUrl,
    LOCAL_DEMO_EMAIL: 'demo@example.com',
    LOCAL_DEMO_PASSWORD: demoPassword,
  };
  const chosen = APP_VARIABLES.filter((name) => given(name)).map((name) => [name, given(name)]);
  return { ...generated, ...(Object.fromEntries(chosen) as object) };
}

/** No migration or seed file makes this account, so a hosted project never has it. */
async function saveDemoAdmin(database: PGlite, email: string, password: string): Promise<void> {
  await database.query(
    `insert into auth.users (id, email, encrypted_password, email_confirmed_at)
     values (gen_random_uuid(), lower($1), extensions.crypt($2, extensions.gen_salt('bf')), now())
     on conflict (email) where not is_sso_user do update set encrypted_password = excluded.encrypted_password`,
    [email, password],
  );
  await database.query('select public.set_admin($1, true)', [email]);
}

function keepEmail(folder: string, email: EmailMessage): void {
  appendFileSync(path.join(folder, 'emails.jsonl'), `${JSON.stringify(email)}\n`, { mode: 0o600 });
  const link = /href="([^"]+)"/.exec(email.html ?? '')?.[1]?.replaceAll('&amp;', '&');
  console.log(`\nEmail to ${email.to} (not sent): ${email.subject}\n  ${link ?? email.text}\n`);
}

/** Supabase Lite on PGlite, with its data in `folder`. Writes stack.env, and gives the same variables. */
export async function startLocalSupabase(
  folder: string,
  appUrl: string,
): Promise<{ env: Variables; stop(): Promise<void> }> {
  const secrets = savedSecrets(folder);
  const variables = variablesInForce(secrets, appUrl);

  const data = path.join(folder, 'database');
  const connection = await createPgliteConnection({ url: data, pgliteOptions: { extensions: { pgmq } } });
  const database = connection.driver;
  await database.waitReady.catch((cause) => {
    throw new Error(`The local database can't be opened. Delete ${data} to start with an empty one.`, {
      cause,
    });
  });

  try {
    // PGlite takes this machine's zone, where a hosted project runs in UTC.
    await database.exec("set timezone = 'UTC'");
    const lite = await serveLite({
      connection,
      database: {
        script: (sql) => database.exec(sql),
        rows: async <Row>(sql: string) => (await database.query<Row>(sql)).rows,
      },
      keys: {
        publishableKey: variables.NEXT_PUBLIC_SUPABASE_PUBLISHABLE_KEY,
        secretKey: variables.SUPABASE_SECRET_KEY,
        jwtSecret: secrets.supabase.jwtSecret,
      },
      siteUrl: variables.APP_URL,
      confirmEmails: /^(1|true|yes|on)$/i.test(given('LOCAL_CONFIRM_EMAILS') ?? ''),
      onEmail: (email) => keepEmail(folder, email),
    });
    if (lite.applied.length > 0) console.log(`Migrations applied: ${lite.applied.length}`);
    await saveDemoAdmin(database, variables.LOCAL_DEMO_EMAIL, variables.LOCAL_DEMO_PASSWORD);

    const env = { NEXT_PUBLIC_SUPABASE_URL: lite.url, ...variables };
    const header = '# Written at each start. To change a value, set it in .env.local.\n';
    writeFileSync(path.join(folder, 'stack.env'), header + formatEnv(env), { mode: 0o600 });
    return { env, stop: () => lite.close().then(() => connection.close()) };
  } catch (error) {
    await connection.close();
    throw error;
  }
}
