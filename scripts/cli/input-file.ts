import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../text-file';
import { UsageError } from './report';

const REASONS: Record<string, string> = { ENOENT: 'does not exist', EISDIR: 'is a folder' };

const nameOf = (file: string): string => (file === '-' ? 'Standard input' : file);

/** A file named on the command line, or standard input for `-`. */
export async function readInput(file: string): Promise<string> {
  // npm runs scripts in the project's root, and keeps the folder where the command was typed in INIT_CWD.
  const location = path.resolve(process.env.INIT_CWD ?? '.', file);
  try {
    const text = decodeText(await (file === '-' ? buffer(process.stdin) : readFile(location)), nameOf(file));
    if (text.includes('\uFFFD'))
      throw new Error(`${nameOf(file)} is in a legacy code page. Save it as UTF-8.`);
    return text;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UsageError(REASONS[code] ? `${location} ${REASONS[code]}.` : message);
  }
}

export async function readJsonInput(file: string): Promise<unknown> {
  const text = (await readInput(file)).trim();
  if (!text) throw new UsageError(`${nameOf(file)} is empty.`);
  try {
    // A browser's console shows the result of JSON.stringify as a string, and people copy the quotes too.
    const value = JSON.parse(/^(['`])(.*)\1$/s.exec(text)?.[2] ?? text);
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch (error) {
    throw new UsageError(`${nameOf(file)} is not JSON${whyNotJson(text, error as Error)}`);
  }
}

/** V8's own message quotes the text, which may hold an endpoint or a key. */
function whyNotJson(text: string, { message }: Error): string {
  const place = /line \d+ column \d+/.exec(message)?.[0];
  const at = place ? ` at ${place}` : '';
  if (/[{,]\s*[“”]/.test(text)) return `${at}: it has curly quotes. Replace them with straight ones.`;
  if (/,\s*[}\]]/.test(text)) return `${at}: a comma comes before a closing bracket. Remove it.`;
  return `${at}. Names and text need double quotes, and comments are not allowed.`;
}
