// Run it after changing a migration or a request schema. A test fails until you do.
import { writeFile } from 'node:fs/promises';
import { generatedFiles } from './files';

for (const [path, text] of Object.entries(await generatedFiles())) {
  await writeFile(path, text);
  console.log(`Wrote ${path}`);
}
