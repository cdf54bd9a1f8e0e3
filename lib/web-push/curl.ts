import type { PushRequest } from './request';

/** The request as a command for a POSIX shell. It holds the endpoint and a token, so treat it as a secret. */
export function toCurl({ url, headers, body }: PushRequest): string {
  const lines = [
    `curl --include --globoff --request POST ${quote(url.href)}`,
    ...Object.entries(headers).map(([name, value]) => `--header ${quote(`${name}: ${value}`)}`),
    body ? '--data-binary @-' : `--header ${quote('content-length: 0')}`,
  ];
  // The body is binary, which no shell argument can hold.
  if (body) lines.unshift(`echo ${quote(body.toString('base64'))} | base64 --decode |`);
  return lines.join(' \\\n  ');
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
