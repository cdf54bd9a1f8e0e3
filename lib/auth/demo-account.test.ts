import { afterEach, expect, test, vi } from 'vitest';
import { demoAccount } from './demo-account';

afterEach(() => vi.unstubAllEnvs());

test("the local stack's variables give no demo account once copied to Vercel", () => {
  vi.stubEnv('LOCAL_DEMO_EMAIL', 'demo@example.com');
  vi.stubEnv('LOCAL_DEMO_PASSWORD', 'generated');
  vi.stubEnv('VERCEL', '');
  expect(demoAccount()).toEqual({ email: 'demo@example.com', password: 'generated' });

  vi.stubEnv('VERCEL', '1');
  expect(demoAccount()).toBeUndefined();
});
