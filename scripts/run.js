// Starts a TypeScript script: `node scripts/run.js [--production] <script> [arguments]`.
// It is plain JavaScript for Node 20, because it runs before anything is installed.
// With --production the script needs no dev dependency, so a server is never made to install one.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';

const OLDEST_NODE = 22;
const PINNED_NODE = `node_modules/node/bin/node${process.platform === 'win32' ? '.exe' : ''}`;

/** @param {string} file */
const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').trim()) : undefined);

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @param {boolean} withDev */
function isInstalled(withDev) {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json')?.packages ?? {};
  // npm writes this list last, so an install that was interrupted has none.
  const installed = readJson('node_modules/.package-lock.json')?.packages ?? {};
  return Object.keys({ ...dependencies, ...(withDev && devDependencies) }).every((name) => {
    const folder = `node_modules/${name}`;
    const version = installed[folder]?.version;
    return version && existsSync(folder) && version === (locked[folder]?.version ?? version);
  });
}

function install() {
  console.error('Installing dependencies…');
  // --no-save follows the lock file and never writes one. Output goes to stderr to keep --json clean.
  const command = 'npm install --no-save --include=dev --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) fail('The install failed. Fix what npm reported above, then run the command again.');
}

const production = process.argv[2] === '--production';
const nodeIsRecent = parseInt(process.versions.node) >= OLDEST_NODE;
if (process.env.npm_lifecycle_event) await import('./stop-with-parent.js');
if (!isInstalled(!production || !nodeIsRecent)) install();

const node = existsSync(PINNED_NODE) ? PINNED_NODE : process.execPath;
if (node !== PINNED_NODE && !nodeIsRecent) {
  fail(
    `Node ${process.versions.node} is too old, and npm did not run the script that installs Node 24 for this ` +
      'project. Install Node 24, or run `npm rebuild --ignore-scripts=false`.',
  );
}

const flags = [
  // Lets a script import modules that are marked `server-only`.
  '--conditions=react-server',
  '--import=tsx',
  '--import=./scripts/stop-with-parent.js',
  // Left alone, V8 grows its young generation by about 100 MB during a broadcast, and is no faster for it.
  '--max-semi-space-size=16',
];
const child = spawn(node, [...flags, ...process.argv.slice(production ? 3 : 2)], { stdio: 'inherit' });

for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
  // On Windows the console tells the child itself, and kill() would give it no time to finish.
  process.on(signal, () => process.platform === 'win32' || child.kill(signal));
}
child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
