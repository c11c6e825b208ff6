// The authentication halves of CCM and GCM, for a message that comes in pieces. The host's ciphers do not give the tag
// when they decrypt, and its CCM takes a message only in one piece.
import { createAes, gcm } from '../host/ciphers';
import { CCM_LONG_AAD } from './aead-blocks';
import { AES_BLOCK_BYTES, ctr, ecb } from './aes';
import { createGhash, type Ghash } from './ghash';

/** Takes the associated data and then the payload, each in pieces of whole blocks except for its last. */
export interface Authenticator {
  addHeader(data: Uint8Array): void;
  /** CCM authenticates the plaintext, and GCM the ciphertext. */
  addPayload(plaintext: Uint8Array, ciphertext: Uint8Array): void;
  /** Encrypts or decrypts a payload that comes in one piece, and authenticates it too. Null if it cannot. */
  cryptWhole?(data: Uint8Array, encrypt: boolean): Uint8Array | null;
  /** All 16 bytes. */
  tag(): Uint8Array;
}

/** The lengths in bytes of a message's two parts. */
export interface Lengths {
  readonly header: number;
  readonly payload: number;
}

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
  const cipher = createAes('cbc', key, true, new Uint8Array(AES_BLOCK_BYTES));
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
  if (header >= CCM_LONG_AAD) absorb(Uint8Array.of(0xff, 0xfe, ...bigEndian(header, 4)));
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
export function gcmAuthenticator(key: Uint8Array, j0: Uint8Array, lengths: Lengths): Authenticator {
  return new Gcm(key, j0.slice(), lengths);
}

const IV_BYTES = 12;
const KEPT_BYTES = 0x10000;

/** The host's GCM is many times as fast as GHASH in JavaScript, so GHASH starts only when it is needed. */
class Gcm implements Authenticator {
  private hash: Ghash | null = null;
  /** The associated data, while it has all come in whole blocks or at its end, and is not too much to keep. */
  private readonly header: Uint8Array[] = [];
  private headerBytes = 0;
  private finished: Uint8Array | null = null;

  constructor(
    private readonly key: Uint8Array,
    private readonly j0: Uint8Array,
    private readonly lengths: Lengths,
  ) {}

  addHeader(data: Uint8Array): void {
    const kept = this.hash === null && this.headerBytes % AES_BLOCK_BYTES === 0 && this.lengths.header <= KEPT_BYTES;
    this.headerBytes += data.length;
    if (kept) this.header.push(new Uint8Array(data));
    else this.started().update(data);
  }

  addPayload(_plaintext: Uint8Array, ciphertext: Uint8Array): void {
    this.started().update(ciphertext);
  }

  cryptWhole(data: Uint8Array, encrypt: boolean): Uint8Array | null {
    const { key, j0 } = this;
    if (this.hash !== null || j0[12] !== 0 || j0[13] !== 0 || j0[14] !== 0 || j0[15] !== 1) return null;
    const { output, tag } = gcm(key, encrypt, j0.subarray(0, IV_BYTES), this.header, data);
    this.finished = tag;
    return output;
  }

  tag(): Uint8Array {
    if (this.finished !== null) return this.finished;
    const { header, payload } = this.lengths;
    const hash = this.started();
    hash.update(Uint8Array.of(...bigEndian(header * 8, 8), ...bigEndian(payload * 8, 8)));
    return ctr(this.key, this.j0, AES_BLOCK_BYTES, hash.digest());
  }

  private started(): Ghash {
    if (this.hash !== null) return this.hash;
    const { header, payload } = this.lengths;
    const hash = (this.hash = createGhash(ecb(this.key, true, new Uint8Array(AES_BLOCK_BYTES)), header + payload));
    for (const part of this.header.splice(0)) hash.update(part);
    return hash;
  }
}
