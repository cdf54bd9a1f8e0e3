import { randomUUID } from 'node:crypto';
import { createClient, type SupabaseClient } from '@supabase/supabase-js';

export interface TestUser {
  id: string;
  email: string;
  password: string;
  accessToken: string;
  /** Signed in as this user, so RLS applies. */
  client: SupabaseClient;
}

export const connect = (url: string, key: string): SupabaseClient =>
  createClient(url, key, { auth: { persistSession: false, autoRefreshToken: false } });

/** Signs up a new user through Supabase Auth. The project must not ask for email confirmation. */
export async function signUpUser(
  project: { url: string; publishableKey: string; secretKey: string },
  { admin = false, email = `user-${randomUUID().slice(0, 13)}@example.com` } = {},
): Promise<TestUser> {
  const password = randomUUID();
  const client = connect(project.url, project.publishableKey);
  const { data, error } = await client.auth.signUp({ email, password });
  if (!data.session) throw error ?? new Error('Sign-up gave no session: email confirmation is on.');
  if (admin) {
    const operator = connect(project.url, project.secretKey);
    await operator.rpc('set_admin', { p_email: email, p_admin: true }).throwOnError();
  }
  return { id: data.session.user.id, email, password, accessToken: data.session.access_token, client };
}
