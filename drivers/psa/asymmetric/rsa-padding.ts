// The four encodings of RFC 8017. `length` is the modulus's, which is whole bytes, and so is that of every `encoded`.
import { invalid } from '../../keys/errors';
import { sameBytes } from '../../keys/secrets';
import * as psa from '../../keys/values';
import { randomBytes } from '../entropy';
import { bigEndian, joined } from '../symmetric/bytes';
import { sizesOf } from '../symmetric/digest';
import { hashOf } from '../symmetric/primitives';

/** The least filling in PKCS#1 v1.5, and the three bytes around it. */
const [MIN_FILLING, FRAMING] = [8, 3];
const PSS_TRAILER = 0xbc;

/** NIST's arc for hashes, 2.16.840.1.101.3.4.2, and the number of each under it. */
const HASH_ARC = [0x60, 0x86, 0x48, 0x01, 0x65, 0x03, 0x04, 0x02];
const HASH_NUMBERS = [psa.PSA_ALG_SHA_256, psa.PSA_ALG_SHA_384, psa.PSA_ALG_SHA_512, psa.PSA_ALG_SHA_224];

function requireRoom(what: string, { length }: Uint8Array, room: number): void {
  if (length <= room) return;
  throw invalid(
    room < 0
      ? 'the key is too short for this hash'
      : `${what} has ${length} bytes, and this key and padding take ${room} at most`,
  );
}

/** `data` under MGF1's mask (B.2.1). */
function masked(hashAlg: number, seed: Uint8Array, data: Uint8Array): Uint8Array {
  const count = Math.ceil(data.length / sizesOf(hashAlg).digestBytes);
  const mask = joined(...Array.from({ length: count }, (_, counter) => hashOf(hashAlg, seed, bigEndian(counter, 4))));
  return data.map((byte, index) => byte ^ (mask[index] ?? 0));
}

/** What follows any zeros and then a 1; null if the bytes do not start so. */
function afterSeparator(bytes: Uint8Array): Uint8Array | null {
  const at = bytes.findIndex((byte) => byte !== 0);
  return bytes[at] === 1 ? bytes.subarray(at + 1) : null;
}

const withSeparator = (bytes: Uint8Array, length: number): Uint8Array =>
  joined(new Uint8Array(length - bytes.length - 1), Uint8Array.of(1), bytes);

function digestInfo(hashAlg: number, hash: Uint8Array): Uint8Array {
  const algorithm = [0x30, 13, 0x06, 9, ...HASH_ARC, HASH_NUMBERS.indexOf(hashAlg) + 1, 0x05, 0];
  return Uint8Array.of(0x30, algorithm.length + 2 + hash.length, ...algorithm, 0x04, hash.length, ...hash);
}

/** Section 9.2. With no hash algorithm, `hash` stands for the whole DigestInfo. */
export function encodeV15Signature(length: number, hashAlg: number, hash: Uint8Array): Uint8Array {
  const payload = hashAlg === psa.PSA_ALG_NONE ? hash : digestInfo(hashAlg, hash);
  requireRoom('hash', hash, length - FRAMING - MIN_FILLING - (payload.length - hash.length));
  const filling = new Uint8Array(length - FRAMING - payload.length).fill(0xff);
  return joined(Uint8Array.of(0, 1), filling, Uint8Array.of(0), payload);
}

/** PSA's rule: as long as the hash, or as long as there is room for. */
export function pssSaltLength(length: number, hash: Uint8Array): number {
  requireRoom('hash', hash, length - 2);
  return Math.min(hash.length, length - 2 - hash.length);
}

const pssDigest = (hashAlg: number, hash: Uint8Array, salt: Uint8Array): Uint8Array =>
  hashOf(hashAlg, new Uint8Array(8), hash, salt);

const withoutTopBit = (bytes: Uint8Array): Uint8Array => bytes.with(0, (bytes[0] ?? 0) & 0x7f);

/** Section 9.1.1. */
export function encodePss(length: number, hashAlg: number, hash: Uint8Array): Uint8Array {
  const salt = randomBytes(pssSaltLength(length, hash));
  const digest = pssDigest(hashAlg, hash, salt);
  const block = masked(hashAlg, digest, withSeparator(salt, length - digest.length - 1));
  return joined(withoutTopBit(block), digest, Uint8Array.of(PSS_TRAILER));
}

/** Section 9.1.2. The salt, whatever its length, if this is an encoding of the hash; otherwise null. */
export function decodePss(hashAlg: number, hash: Uint8Array, encoded: Uint8Array): Uint8Array | null {
  if (encoded.at(-1) !== PSS_TRAILER || (encoded[0] ?? 0) & 0x80) return null;
  const [block, digest] = [encoded.subarray(0, -hash.length - 1), encoded.subarray(-hash.length - 1, -1)];
  const salt = afterSeparator(withoutTopBit(masked(hashAlg, digest, block)));
  return salt !== null && sameBytes(pssDigest(hashAlg, hash, salt), digest) ? salt : null;
}

/** Section 7.2.1. */
export function encodeV15Message(length: number, message: Uint8Array): Uint8Array {
  requireRoom('input', message, length - FRAMING - MIN_FILLING);
  const wanted = length - FRAMING - message.length;
  let filling: Uint8Array = new Uint8Array();
  while (filling.length < wanted) filling = joined(filling, randomBytes(wanted - filling.length).filter(Boolean));
  return joined(Uint8Array.of(0, 2), filling, Uint8Array.of(0), message);
}

/** Section 7.2.2. Null if the padding is wrong. */
export function decodeV15Message(encoded: Uint8Array): Uint8Array | null {
  const start = encoded.indexOf(0, 2) + 1;
  return encoded[0] === 0 && encoded[1] === 2 && start >= FRAMING + MIN_FILLING ? encoded.subarray(start) : null;
}

function oaepRoom(length: number, hashAlg: number): number {
  return length - 2 * sizesOf(hashAlg).digestBytes - 2;
}

/** Section 7.1.1. */
export function encodeOaep(length: number, hashAlg: number, label: Uint8Array, message: Uint8Array): Uint8Array {
  const room = oaepRoom(length, hashAlg);
  requireRoom('input', message, room);
  const labelHash = hashOf(hashAlg, label);
  const seed = randomBytes(labelHash.length);
  const block = masked(hashAlg, seed, joined(labelHash, withSeparator(message, room + 1)));
  return joined(Uint8Array.of(0), masked(hashAlg, block, seed), block);
}

/** Section 7.1.2. Null if the padding or the label is wrong. */
export function decodeOaep(hashAlg: number, label: Uint8Array, encoded: Uint8Array): Uint8Array | null {
  requireRoom('input', new Uint8Array(), oaepRoom(encoded.length, hashAlg));
  const labelHash = hashOf(hashAlg, label);
  const { length } = labelHash;
  const maskedBlock = encoded.subarray(1 + length);
  const block = masked(hashAlg, masked(hashAlg, maskedBlock, encoded.subarray(1, 1 + length)), maskedBlock);
  const framed = encoded[0] === 0 && sameBytes(block.subarray(0, length), labelHash);
  return framed ? afterSeparator(block.subarray(length)) : null;
}
