import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { copyWithPgmq, findPostgres } from './postgres-installation';

function temporaryFolder() {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'belfry-installation-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

test('a named folder is used, and one without a server is refused with the fix', () => {
  const installed = findPostgres();
  expect(findPostgres(installed.bindir)).toEqual(installed);

  const empty = temporaryFolder();
  expect(() => findPostgres(empty)).toThrow(`found in ${empty}. Install one, or set POSTGRES_BIN`);
});

test("pgmq goes into the copy, and the machine's installation stays as it is", () => {
  const installed = findPostgres();
  const extensions = () => fs.readdirSync(path.join(installed.sharedir, 'extension'));
  const [before, root] = [extensions(), temporaryFolder()];

  copyWithPgmq(installed, root);

  expect(fs.globSync('**/extension/pgmq.control', { cwd: root })).toHaveLength(1);
  expect(extensions()).toEqual(before);
});

test('a build that cannot be moved is refused with the command that adds pgmq, and works after it', () => {
  const prefix = temporaryFolder();
  const [bindir, sharedir, pkglibdir] = [`${prefix}/bin`, `${prefix}/share`, `${prefix}/lib`];
  for (const folder of [bindir, pkglibdir, path.join(sharedir, 'extension')]) {
    fs.mkdirSync(folder, { recursive: true });
  }
  fs.writeFileSync(path.join(sharedir, 'postgres.bki'), '');
  const answers = ['PostgreSQL 17.1', bindir, sharedir, pkglibdir].join('\n');
  fs.writeFileSync(path.join(bindir, 'pg_config'), `#!/bin/sh\necho "${answers}"`, { mode: 0o755 });
  const copy = () => copyWithPgmq(findPostgres(bindir), temporaryFolder());

  let command = '';
  try {
    copy();
  } catch (error) {
    command = String(error).split('Add it with: ')[1] ?? '';
  }
  expect(command).toMatch(/^tar /);
  execSync(command);

  expect(fs.readdirSync(copy())).toEqual(['pg_config']);
});
