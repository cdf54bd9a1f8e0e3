import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const fromRoot = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@\//, replacement: fromRoot('./') },
      // Outside Next, this package throws on import.
      { find: 'server-only', replacement: fromRoot('./node_modules/server-only/empty.js') },
    ],
  },
  test: {
    include: ['**/*.test.{ts,tsx}'],
    exclude: ['**/node_modules/**', '.*/**'],
    globalSetup: './scripts/test-stack/global-setup.ts',
    env: { DO_NOT_TRACK: '1', NEXT_TELEMETRY_DISABLED: '1' },
    // Most files wait on Postgres or a socket, so Vitest's habit of leaving one core idle only costs time.
    maxWorkers: '100%',
    // These only end a hang. No test asserts on time.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
    // next-intl imports Next's modules without a file extension, which Node alone refuses.
    server: { deps: { inline: ['next-intl'] } },
  },
});
