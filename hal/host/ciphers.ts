// The host's AES. Nothing is copied, so a result can be a Node Buffer.
import type { CipherGCM } from 'node:crypto';
import { orNull } from '../core/errors';
import { crypto } from './node-modules';

export type AesMode = 'ecb' | 'cbc' | 'ctr';

/** AES under one key. It keeps its chaining value or its counter from one call to the next. */
export interface AesStream {
  /** ECB and CBC add no padding. They return only the blocks that are complete. */
  update(data: Uint8Array): Uint8Array;
}

type Names = Record<AesMode | 'gcm', string>;

const namesOf = (bits: number): Names => ({
  ecb: `aes-${bits}-ecb`,
  cbc: `aes-${bits}-cbc`,
  ctr: `aes-${bits}-ctr`,
  gcm: `aes-${bits}-gcm`,
});
const NAMES = new Map([16, 24, 32].map((bytes) => [bytes, namesOf(8 * bytes)]));

/** OpenSSL's names for the modes under a key. */
const cipherNames = (key: Uint8Array): Names => NAMES.get(key.length) ?? namesOf(8 * key.length);

/** CTR counts in all 16 bytes of `iv`. ECB has no `iv`. */
export function createAes(mode: AesMode, key: Uint8Array, encrypt: boolean, iv: Uint8Array | null): AesStream {
  const name = cipherNames(key)[mode];
  if (encrypt) return crypto().createCipheriv(name, key, iv);
  // With padding on, a decipher would keep its last block.
  return crypto().createDecipheriv(name, key, iv).setAutoPadding(false);
}

/** Encrypts or decrypts a whole GCM message, and computes its 16-byte tag. It does not verify a tag. */
export function gcm(
  key: Uint8Array,
  encrypt: boolean,
  nonce: Uint8Array,
  aad: readonly Uint8Array[],
  data: Uint8Array,
): Record<'output' | 'tag', Uint8Array> {
  const start = (): CipherGCM => crypto().createCipheriv(cipherNames(key).gcm, key, nonce) as CipherGCM;
  // Node's decipher does not give the tag. The key stream is its own inverse, so two encryptions give both results.
  const plaintext = encrypt ? data : start().update(data);
  const cipher = start();
  for (const part of aad) cipher.setAAD(part);
  const ciphertext = cipher.update(plaintext);
  cipher.final();
  return { output: encrypt ? ciphertext : plaintext, tag: cipher.getAuthTag() };
}

const KWP = 'id-aes256-wrap-pad';
/** RFC 5649, section 3. */
const KWP_IV = Uint8Array.of(0xa6, 0x59, 0x59, 0xa6);

/** AES-256 key wrap with padding (RFC 5649). */
export function kwpWrap(wrappingKey: Uint8Array, key: Uint8Array): Uint8Array {
  const cipher = crypto().createCipheriv(KWP, wrappingKey, KWP_IV);
  return Buffer.concat([cipher.update(key), cipher.final()]);
}

/** The reverse of {@link kwpWrap}. Null if the integrity check fails. */
export function kwpUnwrap(wrappingKey: Uint8Array, wrapped: Uint8Array): Uint8Array | null {
  const decipher = crypto().createDecipheriv(KWP, wrappingKey, KWP_IV);
  return orNull(() => {
    const key = new Uint8Array(decipher.update(wrapped));
    decipher.final();
    return key;
  });
}
