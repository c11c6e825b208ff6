import { createPrivateKey, createPublicKey, generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Keys for tests only, from node:crypto, as PKCS#1 in base64. A large key takes seconds to generate. */
const STORED: Partial<Record<number, string>> = JSON.parse(readFileSync(join(__dirname, 'rsa-keys.json'), 'utf8'));

/** An RSA key pair that node:crypto made. */
export function nodeRsa(modulusLength: number) {
  const stored = STORED[modulusLength];
  if (stored === undefined) return generateKeyPairSync('rsa', { modulusLength });
  const privateKey = createPrivateKey({ key: Buffer.from(stored, 'base64'), format: 'der', type: 'pkcs1' });
  return { privateKey, publicKey: createPublicKey(privateKey) };
}
