import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startPlainDatabase, startTestStack, type TestStack } from '@/scripts/test-stack';

describe('the test stack', () => {
  let stack: TestStack;
  beforeAll(async () => {
    stack = await startTestStack({ rowCap: 1 });
  });
  afterAll(() => stack.stop());

  const readTopics = () => stack.admin.from('topics').select().retry(false);

  test('cuts replies at the row cap', async () => {
    expect((await stack.sql`select from topics`).length).toBeGreaterThan(1);
    expect((await readTopics()).data).toHaveLength(1);
  });

  test('refuses a request without a key', async () => {
    expect((await fetch(`${stack.url}/rest/v1/topics`)).status).toBe(401);
  });

  test.each(['database', 'api'] as const)('fails while the %s is down, and recovers', async (part) => {
    await stack.takeDown(part);
    expect((await readTopics()).error).not.toBeNull();
    await stack.bringBack();
    expect((await readTopics()).error).toBeNull();
    const user = await stack.createUser();
    expect(await stack.sql`select from auth.users where id = ${user.id}`).toHaveLength(1);
  });
});

test.each([
  ['old', true],
  ['new', false],
] as const)('under the %s default grants, anon may read a new table: %s', async (grants, allowed) => {
  const database = await startPlainDatabase({ grants });
  try {
    await database.sql`create table public.notes ()`;
    const [row] = await database.as(
      'anon',
      (sql) => sql`select has_table_privilege('notes', 'select') as allowed`,
    );
    expect(row).toEqual({ allowed });
  } finally {
    await database.stop();
  }
});
