import { spawnSync } from 'node:child_process';

function aptGet(...args: string[]): void {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', ...(process.stdin.isTTY ? [] : ['-n'])];
  const [program = '', ...rest] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args];
  spawnSync(program, rest, { stdio: 'inherit' });
}

/** Does nothing where there is no apt, so the caller checks afterwards that it has what it needs. */
export function tryAptInstall(packages: string[]): void {
  if (packages.length === 0 || spawnSync('apt-get', ['--version']).status !== 0) return;
  console.log(`Installing ${packages.join(' and ')}…`);
  aptGet('update', '-qq');
  aptGet('install', '-qq', '--yes', '--no-install-recommends', ...packages);
}
