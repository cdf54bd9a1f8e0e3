import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import { App, type Connection, type EmailMessage } from '@supabase/lite';
import { shortenDatabaseErrors } from './database-errors';
import { applyMigrations, CREATE_ROLES, type Migration, type SqlRunner } from './migrations';
import { LOOPBACK } from './ports';
import type { SupabaseKeys } from './secrets';

const template = (name: string): { content_path: string } => ({
  content_path: fileURLToPath(new URL(`../../supabase/templates/${name}.html`, import.meta.url)),
});
/** Lite's own emails return the session in a URL fragment, which never reaches a server. */
const EMAIL_TEMPLATES = { confirmation: template('confirmation'), recovery: template('recovery') };

interface LiteOptions {
  connection: Connection;
  database: SqlRunner;
  keys: SupabaseKeys;
  siteUrl: string;
  confirmEmails: boolean;
  onEmail(email: EmailMessage): void;
  rowCap?: number;
}

export interface Lite {
  url: string;
  /** The migrations that this start applied. */
  applied: Migration[];
  close(): Promise<void>;
  /** Listens again after `close`, on the same port. */
  reopen(): Promise<void>;
}

/** Migrates a database and serves Supabase's Auth and Data APIs over it, on a free loopback port. */
export async function serveLite(options: LiteOptions): Promise<Lite> {
  const { connection, database, keys, siteUrl, confirmEmails, onEmail, rowCap = 1000 } = options;
  const server = createServer({ keepAliveTimeout: 60_000 });
  const listen = async (port: number): Promise<void> =>
    void (await once(server.listen(port, LOOPBACK), 'listening'));
  async function close(): Promise<void> {
    if (!server.listening) return;
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
  }

  shortenDatabaseErrors();
  await listen(0);
  const { port } = server.address() as AddressInfo;
  const url = `http://${LOOPBACK}:${port}`;

  try {
    const app = new App({
      connection,
      api: { external_url: url, max_rows: rowCap },
      auth: {
        enabled: true,
        jwt_secret: keys.jwtSecret,
        publishable_key: keys.publishableKey,
        secret_key: keys.secretKey,
        site_url: siteUrl,
        additional_redirect_urls: [`${siteUrl}/**`, 'http://localhost:*/**', `http://${LOOPBACK}:*/**`],
        email: { enable_confirmations: confirmEmails, template: EMAIL_TEMPLATES },
      },
      options: {
        server: { admin: false, disableStudio: true },
        drivers: { email: { send: async (email) => onEmail(email) } },
      },
    });
    await database.script(CREATE_ROLES);
    await app.ensureSystemSchema();
    const applied = await applyMigrations(database);

    // Lite reads the schema and sets up its roles during the first request, and a second one that
    // arrives meanwhile can be refused.
    await app.getClient({ apikey: keys.secretKey }).from('push_subscriptions').select().limit(0);

    // By default Hono replaces the global Request and Response, which tests share with it.
    const listener = getRequestListener((request) => app.fetch(request), { overrideGlobalObjects: false });
    server.on('request', listener);
    return { url, applied, close, reopen: async () => (server.listening ? undefined : listen(port)) };
  } catch (error) {
    await close();
    throw error;
  }
}
