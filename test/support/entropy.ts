import { createCipheriv, createHash } from 'node:crypto';

/** The first bytes that the generator of a device with this seed makes, worked out from the seed's definition. */
export function seededBytes(seed: number, length: number) {
  const key = createHash('sha256').update(String(seed)).digest();
  return Uint8Array.from(createCipheriv('aes-256-ctr', key, new Uint8Array(16)).update(new Uint8Array(length)));
}
