import { openDB } from 'idb';

export const PRECACHE = 'precache';

/** Where Serwist notes each cached URL's age. */
const EXPIRY_DATABASE = 'serwist-expiration';

/** Deletes whatever the caching rules have stored. The precache stays: it is the same for everyone. */
export async function deleteRuntimeCaches(): Promise<void> {
  // Insecure origins have no Cache Storage.
  if (typeof caches === 'undefined') return;
  const names = (await caches.keys()).filter((name) => name !== PRECACHE);
  await Promise.all([...names.map((name) => caches.delete(name)), forgetCachedUrls()]);
}

/** Empties the database, since deleting it would wait for the worker to close its connection. */
async function forgetCachedUrls(): Promise<void> {
  if (!(await indexedDB.databases()).some(({ name }) => name === EXPIRY_DATABASE)) return;
  const database = await openDB(EXPIRY_DATABASE);
  await Promise.all([...database.objectStoreNames].map((store) => database.clear(store)));
  database.close();
}
