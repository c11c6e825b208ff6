// The authentication halves of CCM and GCM. Node's own cannot serve: they withhold the tag when decrypting, and its
// CCM takes a message only in one piece.
import { createCipheriv } from 'node:crypto';
import { ghash } from '@noble/ciphers/_polyval';
import { AES_BLOCK_BYTES, ctr, ecb } from './aes';
import { plainView } from './bytes';

/** Takes the associated data and then the payload, each in pieces of whole blocks but for its last. */
export interface Authenticator {
  addHeader(data: Uint8Array): void;
  /** CCM authenticates the plaintext, and GCM the ciphertext. */
  addPayload(plaintext: Uint8Array, ciphertext: Uint8Array): void;
  /** All 16 bytes. */
  tag(): Uint8Array;
}

/** The lengths in bytes of a message's two parts. */
export interface Lengths {
  readonly header: number;
  readonly payload: number;
}

/** The shortest associated data whose length CCM cannot encode in two bytes. */
export const CCM_LONG_HEADER = 0xff00;

function bigEndian(value: number, length: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigUint64(0, BigInt(value));
  return bytes.subarray(8 - length);
}

/**
 * NIST SP 800-38C, appendix A.
 * @param a0 - The first counter block, which holds the nonce.
 * @param lengthBytes - The width of the length field, L.
 */
export function ccmAuthenticator(
  key: Uint8Array,
  a0: Uint8Array,
  lengthBytes: number,
  tagBytes: number,
  { header, payload }: Lengths,
): Authenticator {
  const firstCounter = Uint8Array.from(a0);
  const cipher = createCipheriv(`aes-${key.length * 8}-cbc`, key, new Uint8Array(AES_BLOCK_BYTES));
  const mac = new Uint8Array(AES_BLOCK_BYTES);
  let partial = 0;
  let inHeader = true;
  const absorb = (data: Uint8Array): void => {
    mac.set(cipher.update(data).subarray(-AES_BLOCK_BYTES));
    partial = (partial + data.length) % AES_BLOCK_BYTES;
  };
  const pad = (): void => {
    if (partial > 0) absorb(new Uint8Array(AES_BLOCK_BYTES - partial));
  };

  const b0 = Uint8Array.from(a0);
  b0[0] = (header > 0 ? 0x40 : 0) | ((tagBytes / 2 - 1) << 3) | (lengthBytes - 1);
  b0.set(bigEndian(payload, lengthBytes), AES_BLOCK_BYTES - lengthBytes);
  absorb(b0);
  if (header >= CCM_LONG_HEADER) absorb(Uint8Array.of(0xff, 0xfe, ...bigEndian(header, 4)));
  else if (header > 0) absorb(bigEndian(header, 2));

  return {
    addHeader: absorb,
    addPayload(plaintext) {
      if (inHeader) pad();
      inHeader = false;
      absorb(plaintext);
    },
    tag() {
      pad();
      return ctr(key, firstCounter, AES_BLOCK_BYTES, mac);
    },
  };
}

/** NIST SP 800-38D, section 7. `j0` is the pre-counter block. */
export function gcmAuthenticator(key: Uint8Array, j0: Uint8Array, { header, payload }: Lengths): Authenticator {
  const firstCounter = Uint8Array.from(j0);
  const hash = ghash.create(plainView(ecb(key, true, new Uint8Array(AES_BLOCK_BYTES))), header + payload);
  return {
    addHeader: (data) => void hash.update(plainView(data)),
    addPayload: (_plaintext, ciphertext) => void hash.update(plainView(ciphertext)),
    tag() {
      hash.update(Uint8Array.of(...bigEndian(header * 8, 8), ...bigEndian(payload * 8, 8)));
      return ctr(key, firstCounter, AES_BLOCK_BYTES, hash.digest());
    },
  };
}
