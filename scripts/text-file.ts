import { readFileSync } from 'node:fs';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

function detectEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  // Without a byte-order mark, UTF-16 still shows in the zero byte beside an ASCII first character.
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  return 'utf-8';
}

/** Decodes text as editors and PowerShell save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-32') throw new Error(`${name} looks like UTF-32. Save it as UTF-8.`);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0')) {
    throw new Error(
      `${name} mixes encodings, as when PowerShell's >> adds UTF-16 to a UTF-8 file. Save it again as UTF-8.`,
    );
  }
  // Joining two files leaves a byte-order mark in the middle.
  return text.replaceAll('\uFEFF', '').replace(/\r\n?/g, '\n');
}

export const readTextFile = (file: string): string => decodeText(readFileSync(file), file);
