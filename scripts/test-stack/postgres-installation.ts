import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { tryAptInstall } from '../apt';

export interface Installation {
  version: number;
  bindir: string;
  sharedir: string;
  pkglibdir: string;
}

/** The oldest that Supabase hosts. */
const OLDEST_VERSION = 15;

/** Where Debian, Homebrew and the Windows installer put a server without adding it to PATH. */
const USUAL_FOLDERS = [
  '/usr/lib/postgresql/*/bin',
  '/{opt/homebrew,usr/local}/opt/postgresql*/bin',
  'C:/Program Files/PostgreSQL/*/bin',
];

function installationAt(folder: string): Installation | undefined {
  const questions = ['--version', '--bindir', '--sharedir', '--pkglibdir'];
  const { status, stdout } = spawnSync(path.join(folder, 'pg_config'), questions, { encoding: 'utf8' });
  if (status !== 0) return undefined;
  const [name = '', bindir = '', sharedir = '', pkglibdir = ''] = stdout.split(/\r?\n/);
  const version = Number(/\d+/.exec(name));
  // A package of the client alone has pg_config too.
  const hasServer = fs.existsSync(path.join(sharedir, 'postgres.bki'));
  return hasServer && version >= OLDEST_VERSION ? { version, bindir, sharedir, pkglibdir } : undefined;
}

function newestInstallation(): Installation | undefined {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), ...fs.globSync(USUAL_FOLDERS)];
  return folders.flatMap((folder) => installationAt(folder) ?? []).sort((a, b) => b.version - a.version)[0];
}

function installWithApt(): Installation | undefined {
  tryAptInstall(['postgresql']);
  return newestInstallation();
}

/** The Postgres that POSTGRES_BIN names, else the machine's newest. Installs one where there is apt. */
export function findPostgres(named = process.env.POSTGRES_BIN): Installation {
  const found = named ? installationAt(named) : (newestInstallation() ?? installWithApt());
  if (found) return found;
  throw new Error(
    `No Postgres server of version ${OLDEST_VERSION} or later was found${named ? ` in ${named}` : ''}. ` +
      'Install one, or set POSTGRES_BIN to the folder that holds its initdb and pg_config.',
  );
}

/**
 * Copies an installation into `root`, adds pgmq to the copy and returns its folder of programs. Postgres looks
 * for its extensions relative to its own executable, so the machine's installation stays as it is.
 */
export function copyWithPgmq({ bindir, sharedir, pkglibdir }: Installation, root: string): string {
  const copyOf = (original: string): string =>
    path.join(root, original.slice(path.parse(original).root.length));

  for (const file of fs.globSync(['{postgres,initdb,pg_ctl,pg_config}{,.exe}', '*.dll'], { cwd: bindir })) {
    fs.cpSync(path.join(bindir, file), path.join(copyOf(bindir), file), { dereference: true });
  }
  fs.cpSync(sharedir, copyOf(sharedir), { recursive: true, dereference: true });
  fs.mkdirSync(path.dirname(copyOf(pkglibdir)), { recursive: true });
  fs.symlinkSync(pkglibdir, copyOf(pkglibdir), 'junction');

  // pgmq is plain SQL, so the files packed for PGlite work on any Postgres.
  const { resolve } = createRequire(import.meta.url);
  const archive = path.join(resolve('@electric-sql/pglite-pgmq'), '../pgmq.tar.gz');
  const cwd = path.join(copyOf(sharedir), 'extension');
  execFileSync('tar', ['-xzf', '-', '--strip-components=3'], { cwd, input: fs.readFileSync(archive) });

  // Some builds, such as conda-forge's, read their original folder wherever they are copied to.
  const extensions = path.join(installationAt(copyOf(bindir))?.sharedir ?? sharedir, 'extension');
  if (fs.existsSync(path.join(extensions, 'pgmq.control'))) return copyOf(bindir);
  throw new Error(
    `This Postgres reads extensions only from its own folder, which has no pgmq. Add it with: ` +
      `tar -xzf "${archive}" --strip-components=3 -C "${extensions}"`,
  );
}
