import { generateKeyPairSync, randomBytes } from 'node:crypto';

export const randomSecret = (): string => randomBytes(32).toString('base64url');

export interface AppSecrets {
  NEXT_PUBLIC_VAPID_PUBLIC_KEY: string;
  VAPID_PRIVATE_KEY: string;
  NOTIFICATIONS_API_KEY: string;
  CRON_SECRET: string;
}

export function generateAppSecrets(): AppSecrets {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const { d, x, y } = privateKey.export({ format: 'jwk' }) as Record<'d' | 'x' | 'y', string>;
  const uncompressedPoint = [Buffer.of(4), Buffer.from(x, 'base64url'), Buffer.from(y, 'base64url')];
  return {
    NEXT_PUBLIC_VAPID_PUBLIC_KEY: Buffer.concat(uncompressedPoint).toString('base64url'),
    VAPID_PRIVATE_KEY: d,
    NOTIFICATIONS_API_KEY: randomSecret(),
    CRON_SECRET: randomSecret(),
  };
}

export interface SupabaseKeys {
  publishableKey: string;
  secretKey: string;
  jwtSecret: string;
}

export function generateSupabaseKeys(): SupabaseKeys {
  return {
    publishableKey: `sb_publishable_${randomSecret()}`,
    secretKey: `sb_secret_${randomSecret()}`,
    jwtSecret: randomSecret(),
  };
}

/** Apple refuses a subject at localhost or at a reserved name such as .test. This one is a real site. */
export const LOCAL_VAPID_SUBJECT = 'mailto:developer@example.com';
