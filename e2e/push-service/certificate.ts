import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import tls from 'node:tls';
import { generate } from 'selfsigned';

export interface LoopbackCertificate {
  key: string;
  cert: string;
  /** For NODE_EXTRA_CA_CERTS in another process. Deleted when this one exits. */
  file: string;
}

let certificate: Promise<LoopbackCertificate> | undefined;

/** A certificate for 127.0.0.1 that this process trusts. Its key is made afresh and never written down. */
export function loopbackCertificate(): Promise<LoopbackCertificate> {
  return (certificate ??= create());
}

async function create(): Promise<LoopbackCertificate> {
  const { private: key, cert } = await generate([{ name: 'commonName', value: 'Test push service' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - 60_000),
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  });
  tls.setDefaultCACertificates([...tls.getCACertificates('default'), cert]);

  const folder = mkdtempSync(path.join(tmpdir(), 'test-push-service-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const file = path.join(folder, 'certificate.pem');
  writeFileSync(file, cert);
  return { key, cert, file };
}
