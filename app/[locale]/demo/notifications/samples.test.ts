import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { curlSample, typeScriptSample } from './samples';

const AWKWARD = [
  `It's "done", isn't it?`,
  "'; echo broken; '",
  '$HOME $(echo run) `echo run` ${PATH} !! * ~',
  'back\\slash \\n \\',
  'two\nlines\r\n\tand a tab',
  '\u2028  "title": 1',
  '@file \u007f \u009b \u202e \0',
  'مرحبا 👩‍👩‍👧 é',
];
const texts = [...AWKWARD, ...(await fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 10 }))];

test('the copied curl command, run by a shell, posts the text as it was typed', async () => {
  const server = createServer(async (request, response) => {
    const { url, headers } = request;
    response.end(JSON.stringify({ url, authorization: headers.authorization, body: await json(request) }));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const env = { ...process.env, NOTIFICATIONS_API_KEY: 'the-key', no_proxy: '*' };

  for (const text of texts) {
    const message = { title: text, actions: [{ action: 'reply', title: text }] };
    const { stdout } = await promisify(execFile)('sh', ['-c', curlSample(origin, 'me', message)], { env });

    expect(JSON.parse(stdout)).toEqual({
      url: '/api/notifications/send',
      authorization: 'Bearer the-key',
      body: { to: 'me', ...message },
    });
  }
});

test.each(texts)('the copied TypeScript passes %j as it was typed', async (text) => {
  const message = { title: text, body: { 'pt-BR': text } };
  const statement = typeScriptSample('me', message).replace(/^import .*\s+await /, '');

  const call = runInNewContext(statement, { sendNotification: (...given: unknown[]) => given });

  expect(call).toEqual(['me', message]);
});

test('a sample holds no character that a terminal would act on', () => {
  expect(curlSample('https://app.example', 'me', { title: AWKWARD.join('') })).not.toMatch(
    /[^\P{Cc}\n]|\u202e/u,
  );
});
