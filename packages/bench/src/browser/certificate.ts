import { createHash, createPublicKey } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { cacheFolder } from '../cache.js';
import { run } from '../command.js';

/** A self-signed certificate, since browsers speak HTTP/2 only over TLS. */
export function certificate(): { key: Buffer; cert: Buffer } {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => path.join(cacheFolder('tls'), name));
  if (!existsSync(cert)) {
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 3650 -subj /CN=localhost'.split(' ');
    run('openssl', [...request, '-keyout', key, '-out', cert]);
  }
  return { key: readFileSync(key), cert: readFileSync(cert) };
}

/** How Chromium names the certificate's key. */
export function keyFingerprint(): string {
  const publicKey = createPublicKey(certificate().cert).export({ type: 'spki', format: 'der' });
  return createHash('sha256').update(publicKey).digest('base64');
}
