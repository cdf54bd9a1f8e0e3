import 'server-only';

/**
 * The account behind the one-click button. Only the local stack sets these variables, and it creates the account
 * only in its own database. No migration does, so a deployment has no such account.
 */
export function demoAccount(): { email: string; password: string } | undefined {
  const { LOCAL_DEMO_EMAIL: email, LOCAL_DEMO_PASSWORD: password, VERCEL } = process.env;
  return email && password && !VERCEL ? { email, password } : undefined;
}
