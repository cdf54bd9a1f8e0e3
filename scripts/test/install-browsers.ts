import { tryAptInstall } from '../apt';
import { browserPath, findBrowser, type BrowserName } from './browsers';

/** Playwright's own Firefox is patched and has no push, so the tests use the system's browsers. */
const DEBIAN_PACKAGES: Record<BrowserName, string> = { chromium: 'chromium', firefox: 'firefox-esr' };

/** Installs a missing browser where there is apt. Elsewhere it throws, and says which one to install. */
export function installBrowsers(): void {
  const missing = (Object.keys(DEBIAN_PACKAGES) as BrowserName[]).filter((name) => !findBrowser(name));
  tryAptInstall(missing.map((name) => DEBIAN_PACKAGES[name]));
  missing.forEach(browserPath);
}
