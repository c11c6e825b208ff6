// The host's hashes, for a message that is all present. A result can be a Node Buffer.
import { crypto } from './node-modules';

/** A piece of a message. A string stands for its UTF-8 bytes. */
type Part = Uint8Array | string;

export function sha2Digest(name: 'sha224' | 'sha256' | 'sha384' | 'sha512', ...parts: readonly Part[]): Uint8Array {
  const hash = crypto().createHash(name);
  for (const part of parts) hash.update(part);
  return hash.digest();
}

export function hmacSha256(key: Uint8Array, ...parts: readonly Part[]): Uint8Array {
  const hmac = crypto().createHmac('sha256', key);
  for (const part of parts) hmac.update(part);
  return hmac.digest();
}

export function shake256(message: Part, outputLength: number): Uint8Array {
  return crypto().createHash('shake256', { outputLength }).update(message).digest();
}
