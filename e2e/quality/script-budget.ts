import { gzipSync } from 'node:zlib';

/** For every script that a first visit loads, the lazy ones too. Next and React alone take 136,000. */
export const SCRIPT_BUDGET_BYTES = 170_000;

/** Compresses each file itself, so that the figure holds no headers and doesn't depend on the server. */
export async function gzippedBytes(urls: Iterable<string>): Promise<number> {
  let total = 0;
  for (const url of new Set(urls)) total += gzipSync(await (await fetch(url)).bytes()).length;
  return total;
}
