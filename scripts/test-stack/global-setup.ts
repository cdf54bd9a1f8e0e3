import { startPostgres } from './postgres-server';

/** One Postgres server for a whole Vitest run. Each test stack is a database on it. */
export default async function setup(): Promise<() => Promise<void>> {
  const server = await startPostgres({ durable: false });
  process.env.TEST_POSTGRES_URL = server.url;
  return server.stop;
}
