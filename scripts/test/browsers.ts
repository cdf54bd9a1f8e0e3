import { existsSync } from 'node:fs';
import path from 'node:path';

const PROGRAM_FILES = process.env.ProgramFiles ?? 'C:\\Program Files';

const BROWSERS = {
  chromium: {
    variable: 'CHROMIUM_PATH',
    commands: ['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      path.join(PROGRAM_FILES, 'Google/Chrome/Application/chrome.exe'),
    ],
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    commands: ['firefox-esr', 'firefox'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      path.join(PROGRAM_FILES, 'Mozilla Firefox/firefox.exe'),
    ],
  },
};

export type BrowserName = keyof typeof BROWSERS;

/** The browser that its variable names, else the one on PATH, else where macOS and Windows install it. */
export function findBrowser(name: BrowserName): string | undefined {
  const { variable, commands, places } = BROWSERS[name];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return process.env[variable] || [...onPath, ...places].find((file) => existsSync(file));
}

export function browserPath(name: BrowserName): string {
  const file = findBrowser(name);
  if (file) return file;
  throw new Error(`The tests need ${name}. Install it, or set ${BROWSERS[name].variable} to its executable.`);
}
