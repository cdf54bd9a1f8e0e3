'use server';

import type { SupabaseClient } from '@supabase/supabase-js';
import { getLocale } from 'next-intl/server';
import { headers } from 'next/headers';
import { z } from 'zod';
import { createClient } from '@/lib/supabase/server';
import { authProblem, type AuthProblem } from './auth-problem';
import { demoAccount } from './demo-account';
import { MAX_PASSWORD_BYTES, MIN_PASSWORD_LENGTH } from './password-rules';
import { returnPath } from './return-path';

export interface AuthResult {
  problem?: AuthProblem;
  /** An email is on its way. */
  sent?: 'confirmation' | 'reset';
  /** Done: the browser should load this path. */
  destination?: string;
}

export type AuthAction = (previous: AuthResult, form: FormData) => Promise<AuthResult>;

export async function signIn(_: AuthResult, form: FormData): Promise<AuthResult> {
  const { email, password, destination } = await read(form);
  if (!email) return { problem: 'invalidEmail' };
  if (!password) return { problem: 'wrongCredentials' };
  return attempt(async (auth) => {
    const { error } = await auth.signInWithPassword({ email, password });
    if (error?.code === 'email_not_confirmed') {
      // The first link may have expired, and nothing else would send another.
      const options = { emailRedirectTo: await emailLink({ next: destination }) };
      await auth.resend({ type: 'signup', email, options });
    }
    if (error) throw error;
    return { destination };
  });
}

export async function signInAsDemo(previous: AuthResult, form: FormData): Promise<AuthResult> {
  const account = demoAccount();
  if (!account) return { problem: 'wrongCredentials' };
  form.set('email', account.email);
  form.set('password', account.password);
  return signIn(previous, form);
}

export async function signUp(_: AuthResult, form: FormData): Promise<AuthResult> {
  const { email, password, destination } = await read(form);
  if (!email) return { problem: 'invalidEmail' };
  const problem = passwordProblem(password);
  if (problem) return { problem };
  return attempt(async (auth) => {
    const options = { emailRedirectTo: await emailLink({ next: destination }) };
    const { data, error } = await auth.signUp({ email, password, options });
    if (error) throw error;
    return data.session ? { destination } : { sent: 'confirmation' };
  });
}

export async function sendResetLink(_: AuthResult, form: FormData): Promise<AuthResult> {
  const { email, destination } = await read(form);
  if (!email) return { problem: 'invalidEmail' };
  return attempt(async (auth) => {
    const redirectTo = await emailLink({ next: destination, type: 'recovery' });
    const { error } = await auth.resetPasswordForEmail(email, { redirectTo });
    if (error) throw error;
    return { sent: 'reset' };
  });
}

export async function setPassword(_: AuthResult, form: FormData): Promise<AuthResult> {
  const { password, destination } = await read(form);
  const problem = passwordProblem(password);
  if (problem) return { problem };
  return attempt(async (auth) => {
    const { error } = await auth.updateUser({ password });
    if (error) throw error;
    return { destination };
  });
}

const fields = z.object({
  email: z.string().trim().toLowerCase().max(254).regex(z.regexes.html5Email).catch(''),
  password: z.string().catch(''),
});

async function read(form: FormData): Promise<z.infer<typeof fields> & { destination: string }> {
  return {
    ...fields.parse(Object.fromEntries(form)),
    destination: returnPath(form.get('next'), await getLocale()),
  };
}

function passwordProblem(password: string): AuthProblem | undefined {
  if (password.length < MIN_PASSWORD_LENGTH) return 'shortPassword';
  if (Buffer.byteLength(password) > MAX_PASSWORD_BYTES) return 'longPassword';
}

async function attempt(call: (auth: SupabaseClient['auth']) => Promise<AuthResult>): Promise<AuthResult> {
  try {
    return await call((await createClient()).auth);
  } catch (error) {
    return { problem: authProblem(error) };
  }
}

/** Next has matched `Origin` against the host, and Supabase checks the link against its redirect URLs. */
async function emailLink(query: Record<string, string>): Promise<string | undefined> {
  const origin = (await headers()).get('origin');
  return origin ? `${origin}/auth/confirm?${new URLSearchParams(query)}` : undefined;
}
