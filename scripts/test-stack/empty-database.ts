import { randomBytes } from 'node:crypto';
import postgres, { type Sql } from 'postgres';
import type { SqlRunner } from '../stack/migrations';
import { startPostgres } from './postgres-server';

export interface EmptyDatabase {
  url: string;
  /** A superuser's client. */
  sql: Sql;
  runner: SqlRunner;
  /** With `false`, cuts every connection and refuses new ones. */
  setReachable(reachable: boolean): Promise<void>;
  drop(): Promise<void>;
}

const quiet = { onnotice: (): void => {} };

/** A new database on Vitest's shared server. Elsewhere, as in the benchmark, it gets a server of its own. */
export async function createEmptyDatabase(): Promise<EmptyDatabase> {
  const shared = process.env.TEST_POSTGRES_URL;
  const server = shared ? { url: shared, stop: async () => {} } : await startPostgres({ durable: true });
  const name = `test_${randomBytes(6).toString('hex')}`;
  const operator = postgres(server.url, { ...quiet, max: 1 });
  await operator`create database ${operator(name)}`;

  const url = new URL(name, server.url).href;
  const sql = postgres(url, quiet);
  return {
    url,
    sql,
    runner: {
      script: (text) => sql.unsafe(text).simple(),
      rows: async <Row>(text: string) => (await sql.unsafe(text)) as Row[],
    },
    async setReachable(reachable) {
      await operator.unsafe(`alter database ${name} allow_connections ${reachable}`);
      if (reachable) return;
      await operator`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = ${name}`;
    },
    async drop() {
      await sql.end({ timeout: 1 });
      await operator`drop database ${operator(name)} with (force)`;
      await operator.end();
      await server.stop();
    },
  };
}
