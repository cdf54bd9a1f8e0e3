import { existsSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readTextFile } from '../text-file';
import {
  generateAppSecrets,
  generateSupabaseKeys,
  randomSecret,
  type AppSecrets,
  type SupabaseKeys,
} from './secrets';

export interface SavedSecrets {
  supabase: SupabaseKeys;
  app: AppSecrets;
  demoPassword: string;
}

/** Generated on the first start and kept, since a new VAPID key would cut off every subscribed browser. */
export function savedSecrets(folder: string): SavedSecrets {
  const file = path.join(folder, 'secrets.json');
  if (!existsSync(file)) {
    const secrets = {
      supabase: generateSupabaseKeys(),
      app: generateAppSecrets(),
      demoPassword: randomSecret(),
    };
    writeFileSync(`${file}.new`, JSON.stringify(secrets, null, 2), { mode: 0o600 });
    renameSync(`${file}.new`, file);
  }
  try {
    return JSON.parse(readTextFile(file));
  } catch (cause) {
    throw new Error(`${file} is damaged. Delete it to get new keys; the data stays.`, { cause });
  }
}
