import { gzipSync } from 'node:zlib';

/** For the demo page. Next and React alone take 136,000. */
export const SCRIPT_BUDGET_BYTES = 170_000;

/** The gzipped size of the scripts that a page's HTML asks for: all that must arrive before it responds to a click. */
export async function firstLoadBytes(pageUrl: string): Promise<number> {
  const html = await (await fetch(pageUrl)).text();
  const tags = html.match(/<script [^>]*src=[^>]*>|<link [^>]*as="script"[^>]*>/g) ?? [];
  // No browser with service workers loads the `nomodule` polyfills.
  const paths = tags
    .filter((tag) => !/nomodule/i.test(tag))
    .map((tag) => /(?:src|href)="([^"]+)"/.exec(tag)![1]!);
  let total = 0;
  for (const path of new Set(paths)) {
    total += gzipSync(await (await fetch(new URL(path, pageUrl))).bytes()).length;
  }
  return total;
}
