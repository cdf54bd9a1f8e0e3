import { formatEnv, given } from '../environment';
import { generateAppSecrets } from '../stack/secrets';
import type { Report } from './report';

/** Only prints. The advice goes to stderr, so that the output can be redirected into a file. */
export function keys(local: boolean): Report {
  const secrets = generateAppSecrets();
  console.error('Paste these into .env.local or your host, and add VAPID_SUBJECT. Nothing was saved.');
  if (!local && given('VAPID_PRIVATE_KEY')) {
    console.error(
      'A VAPID key is already set. Move it to VAPID_PREVIOUS_PRIVATE_KEYS to keep its subscribers.',
    );
  }
  return { json: { success: true, ...secrets }, text: formatEnv({ ...secrets }).trimEnd() };
}
