/** The send as a command for a POSIX shell. */
export function curlSample(origin: string, to: string, message: object): string {
  return [
    `curl ${quoteForShell(`${origin}/api/notifications/send`)}`,
    `-H "Authorization: Bearer $NOTIFICATIONS_API_KEY"`,
    `-H 'Content-Type: application/json'`,
    `-d ${quoteForShell(toJson({ to, ...message }).replaceAll('\n', '\n  '))}`,
  ].join(' \\\n  ');
}

export function typeScriptSample(to: string, message: object): string {
  // JSON has no line break inside a string, so what starts a line is never the user's text.
  const literal = toJson(message).replace(/^( +)"(\w+)":/gm, '$1$2:');
  return `import { sendNotification } from '@/lib/notifications/send';\n\nawait sendNotification(${toJson(to)}, ${literal});`;
}

/** Also escapes what a terminal would act on, an editor would take for a line break, or would reorder code. */
function toJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Between single quotes, only a single quote means anything to the shell. */
function quoteForShell(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
