import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { isListening, LOOPBACK } from './ports';

interface Owner {
  pid: number;
  /** The owner listens here. The port closes however the process ends, while its id may go to another. */
  beacon: number;
  appUrl: string;
}

async function livingOwner(file: string): Promise<Owner | undefined> {
  try {
    const owner: Owner = JSON.parse(readFileSync(file, 'utf8'));
    process.kill(owner.pid, 0);
    return (await isListening(owner.beacon)) ? owner : undefined;
  } catch {
    return undefined;
  }
}

/** PGlite has no lock of its own, and two copies on one folder would corrupt it. Resolves to the release. */
export async function lockFolder(folder: string, appUrl: string): Promise<() => void> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const file = path.join(folder, 'lock.json');
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(0, LOOPBACK), 'listening');
  const self: Owner = { pid: process.pid, beacon: (server.address() as AddressInfo).port, appUrl };

  for (;;) {
    try {
      writeFileSync(file, JSON.stringify(self), { flag: 'wx' });
      return () => rmSync(file, { force: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const owner = await livingOwner(file);
    if (owner) {
      throw new Error(
        `The local stack is already running on ${folder}, as process ${owner.pid} at ${owner.appUrl}. ` +
          'Use that one, stop it, or give this one its own LOCAL_STACK_DIR and PORT.',
      );
    }
    rmSync(file, { force: true });
  }
}
