// The finite-field Diffie-Hellman groups of RFC 7919, which Node does not know by name.
import { power } from './curves';
import { numberFromBigEndian, numberToBigEndian } from './key-formats';

/** By a group's bits, the least offset that makes the formula of the RFC's appendix A give a safe prime. */
const OFFSETS = { 2048: 560_316n, 3072: 2_625_351n };
export type FfdhBits = keyof typeof OFFSETS;

export const FFDH_GENERATOR = Uint8Array.of(2);

export const isFfdhSize = (bits: number): bits is FfdhBits => bits in OFFSETS;

/** The whole part of Euler's number times a power of two. */
function scaledE(exponent: bigint): bigint {
  const guardBits = 64n;
  let sum = 0n;
  for (let term = 1n << (exponent + guardBits), k = 1n; term > 0n; term /= k++) sum += term;
  return sum >> guardBits;
}

export function ffdhPrime(bits: FfdhBits): bigint {
  const b = BigInt(bits);
  return (1n << b) - (1n << (b - 64n)) + ((scaledE(b - 130n) + OFFSETS[bits]) << 64n) - 1n;
}

/** A power in a group. The numbers are big-endian, and the result has the prime's length. */
export function ffdhPower(bits: FfdhBits, base: Uint8Array, exponent: Uint8Array): Uint8Array {
  const result = power(numberFromBigEndian(base), numberFromBigEndian(exponent), ffdhPrime(bits));
  return numberToBigEndian(result, bits / 8) as Uint8Array;
}
