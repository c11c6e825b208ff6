// RSA keys in PKCS#1's DER, and the raw operations on them (RFC 8017, sections 3 and 5). Padding is the caller's.
import type * as Weierstrass from '@noble/curves/abstract/weierstrass';
import { bytesOf, fromHex, sameBytes } from '../core/bytes';
import { inverse, power } from './curves';
import { createEntropy, type Entropy } from '../host/entropy';
import { isPrime, parsePrivateKey, rsaDecrypt, type KeyObject } from '../host/key-objects';
import { numberFromBigEndian, numberToBigEndian } from './key-formats';
import { weierstrass } from './libraries';

const der = (): typeof Weierstrass.DER => weierstrass().DER;

const [INTEGER, SEQUENCE] = [0x02, 0x30];
export const PUBLIC_EXPONENT = 65_537n;

export interface RsaPublicKey {
  readonly n: bigint;
  readonly e: bigint;
}

export interface RsaKeyPair extends RsaPublicKey {
  readonly d: bigint;
  readonly p: bigint;
  readonly q: bigint;
  readonly dP: bigint;
  readonly dQ: bigint;
  readonly qInv: bigint;
}

function encodeIntegers(...numbers: bigint[]): Uint8Array {
  const { _tlv: tlv, _int: int } = der();
  const contents = numbers.map((number) => tlv.encode(INTEGER, int.encode(number)));
  return fromHex(tlv.encode(SEQUENCE, contents.join('')));
}

/** Null unless the bytes are exactly one sequence of this many integers, none negative, in strict DER. */
function decodeIntegers(bytes: Uint8Array, count: number): bigint[] | null {
  const { _tlv: tlv } = der();
  const numbers: bigint[] = [];
  try {
    for (let rest = tlv.decode(SEQUENCE, bytesOf(bytes)).v; numbers.length < count;) {
      const element = tlv.decode(INTEGER, rest);
      numbers.push(numberFromBigEndian(element.v));
      rest = element.l;
    }
  } catch {
    return null;
  }
  return sameBytes(encodeIntegers(...numbers), bytes) ? numbers : null;
}

export const encodeRsaPublicKey = ({ n, e }: RsaPublicKey): Uint8Array => encodeIntegers(n, e);

/** From an `RSAPublicKey`; null for anything else. */
export function decodeRsaPublicKey(bytes: Uint8Array): RsaPublicKey | null {
  const [n, e = 0n] = decodeIntegers(bytes, 2) ?? [];
  return n === undefined ? null : { n, e };
}

/** From an `RSAPrivateKey` with two primes; null for anything else. */
export function decodeRsaKeyPair(bytes: Uint8Array): RsaKeyPair | null {
  const [version, n = 0n, e = 0n, d = 0n, p = 0n, q = 0n, dP = 0n, dQ = 0n, qInv = 0n] = decodeIntegers(bytes, 9) ?? [];
  return version === 0n ? { n, e, d, p, q, dP, dQ, qInv } : null;
}

/** Whether the bytes have the outline of an `RSAPrivateKey` with more than two primes: version 1, and a list at the end. */
export function hasMorePrimes(bytes: Uint8Array): boolean {
  const { _tlv: tlv } = der();
  try {
    const version = tlv.decode(INTEGER, tlv.decode(SEQUENCE, bytesOf(bytes)).v);
    let rest = version.l;
    for (let count = 0; count < 8; count++) rest = tlv.decode(INTEGER, rest).l;
    return numberFromBigEndian(version.v) === 1n && tlv.decode(SEQUENCE, rest).l.length === 0;
  } catch {
    return false;
  }
}

export const modulusBits = ({ n }: RsaPublicKey): number => n.toString(2).length;

export function isValidPublicKey({ n, e }: RsaPublicKey): boolean {
  return n % 2n === 1n && e % 2n === 1n && e >= 3n && e < n;
}

/** Whether the numbers belong together. A trial decryption replaces a test of the primes, which is far slower. */
export function isValidKeyPair({ n, e, d, p, q, dP, dQ, qInv }: RsaKeyPair): boolean {
  if (p < 3n || q < 3n || p * q !== n || d >= n || qInv !== inverse(q, p)) return false;
  const fits = (prime: bigint, exponent: bigint): boolean =>
    exponent === d % (prime - 1n) &&
    (exponent * e) % (prime - 1n) === 1n &&
    power(power(2n, e, prime), exponent, prime) === 2n;
  return fits(p, dP) && fits(q, dQ);
}

/** `input` has the modulus's length, and so has the result. Null if it is not below the modulus. */
export function rsaPublic({ n, e }: RsaPublicKey, input: Uint8Array): Uint8Array | null {
  // The host would reject a long exponent with a long modulus.
  const number = numberFromBigEndian(input);
  return number < n ? numberToBigEndian(power(number, e, n), input.length) : null;
}

/** With a valid key pair's DER. `input` has the modulus's length, and is below it. */
export function rsaPrivate(keyPair: Uint8Array, input: Uint8Array): Uint8Array {
  return rsaDecrypt(parsePrivateKey(keyPair, 'pkcs1') as KeyObject, input);
}

/** This rules out six candidates in seven, at a small part of the cost of the host's test. */
function hasSmallFactor(odd: bigint): boolean {
  for (let divisor = 3n; divisor < 4096n; divisor += 2n) if (odd % divisor === 0n) return true;
  return false;
}

/** With its top two bits set, so that a product of two has all its bits. */
function drawPrime(bits: number, entropy: Entropy): bigint {
  const bytes = new Uint8Array(Math.ceil(bits / 8));
  for (;;) {
    entropy(bytes);
    const candidate = BigInt.asUintN(bits, numberFromBigEndian(bytes)) | (3n << BigInt(bits - 2)) | 1n;
    if (candidate % PUBLIC_EXPONENT !== 1n && !hasSmallFactor(candidate) && isPrime(candidate)) return candidate;
  }
}

function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** The DER of a new key pair, which depends only on the seed. The host's generator cannot be seeded. */
export function generateRsaKeyPair(bits: number, seed: Uint8Array): Uint8Array {
  const entropy = createEntropy(numberFromBigEndian(seed));
  return rsaKeyPairOf(drawPrime(bits / 2, entropy), drawPrime(bits / 2, entropy));
}

/** The DER of the key pair that has these primes and the usual public exponent. */
export function rsaKeyPairOf(p: bigint, q: bigint): Uint8Array {
  const d = inverse(PUBLIC_EXPONENT, leastCommonMultiple(p - 1n, q - 1n)) as bigint;
  return encodeIntegers(0n, p * q, PUBLIC_EXPONENT, d, p, q, d % (p - 1n), d % (q - 1n), inverse(q, p) as bigint);
}
