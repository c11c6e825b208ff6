import { sha2Digest } from '../host/hashes';

/** 64 bits that identify some bytes. A key cannot be recovered from them. */
export function fingerprint(bytes: Uint8Array): bigint {
  const digest = sha2Digest('sha256', 'simplelink-ts fingerprint', bytes);
  return new DataView(digest.buffer, digest.byteOffset).getBigUint64(0);
}
