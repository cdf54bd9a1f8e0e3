import { spawnSync } from 'node:child_process';
import { browserPath, findBrowser, type BrowserName } from './browsers';

/** Playwright's own Firefox is patched and has no push, so the tests use the system's browsers. */
const DEBIAN_PACKAGES: Record<BrowserName, string> = { chromium: 'chromium', firefox: 'firefox-esr' };

function aptGet(...args: string[]): boolean {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', ...(process.stdin.isTTY ? [] : ['-n'])];
  const [program = '', ...rest] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args];
  return spawnSync(program, rest, { stdio: 'inherit' }).status === 0;
}

/** Installs a missing browser where there is apt. Elsewhere it throws, and says which one to install. */
export function installBrowsers(): void {
  const missing = (Object.keys(DEBIAN_PACKAGES) as BrowserName[]).filter((name) => !findBrowser(name));
  if (missing.length > 0 && spawnSync('apt-get', ['--version']).status === 0) {
    const packages = missing.map((name) => DEBIAN_PACKAGES[name]);
    console.log(`Installing ${packages.join(' and ')}…`);
    aptGet('update', '-qq');
    aptGet('install', '-qq', '--yes', '--no-install-recommends', ...packages);
  }
  missing.forEach(browserPath);
}
