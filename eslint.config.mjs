import nextVitals from 'eslint-config-next/core-web-vitals';
import nextTypeScript from 'eslint-config-next/typescript';
import { defineConfig, globalIgnores } from 'eslint/config';

export default defineConfig([
  ...nextVitals,
  ...nextTypeScript,
  globalIgnores(['.next', '.local', 'public/sw*.js', 'test-results', 'playwright-report', 'next-env.d.ts']),
  {
    // Tests have their own functions named `use` and `useRig`, which this rule takes for React's.
    files: ['e2e/**', '**/*.test.ts'],
    rules: { 'react-hooks/rules-of-hooks': 'off' },
  },
]);
