// web-push 4 ships no types, and @types/web-push describes version 3. This is the part that we use.
declare module 'web-push' {
  type ContentEncoding = 'aes128gcm' | 'aesgcm';

  export function generateVAPIDKeys(): { publicKey: string; privateKey: string };

  export function encrypt(
    p256dh: string,
    auth: string,
    payload: string | Buffer,
    encoding: ContentEncoding,
  ): { localPublicKey: Buffer; salt: string; cipherText: Buffer };

  export function getVapidHeaders(
    audience: string,
    subject: string,
    publicKey: string,
    privateKey: string,
    encoding: ContentEncoding,
    expiresAtSeconds?: number,
  ): { Authorization: string; 'Crypto-Key'?: string };

  /** Only the benchmark calls this, as the thing to compare with. */
  export function sendNotification(
    subscription: { endpoint: string; keys: { p256dh: string; auth: string } },
    payload: string,
    options: {
      vapidDetails: { subject: string; publicKey: string; privateKey: string };
      agent?: import('node:https').Agent;
    },
  ): Promise<{ statusCode: number }>;
}
