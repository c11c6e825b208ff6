import { crypto } from './libraries';

/** 64 bits that tell some bytes from any others, and from which a key cannot be recovered. */
export function fingerprint(bytes: Uint8Array): bigint {
  return crypto().createHash('sha256').update('simplelink-ts fingerprint').update(bytes).digest().readBigUInt64BE();
}

export function sameBytes(first: Uint8Array, second: Uint8Array): boolean {
  return Buffer.compare(first, second) === 0;
}
