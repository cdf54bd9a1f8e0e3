/** Decodes base64 or base64url, padded or not. Unlike `Buffer.from`, it refuses other characters. */
export function decodeBase64(text: string): Buffer | undefined {
  const digits = /^([\w+/-]+)={0,2}$/.exec(text)?.[1];
  return digits && digits.length % 4 !== 1 ? Buffer.from(digits, 'base64url') : undefined;
}
