// Pure Ed25519 (RFC 8032, 5.1), from the host, which verifies without the cofactor as TI's drivers do.
import type * as Ed25519 from '@noble/curves/ed25519';
import { bytesOf } from '../core/bytes';
import { sign, verify, type KeyObject } from '../host/key-objects';
import { importPrivateKey, importPublicKey, numberFromBigEndian } from './key-formats';
import { ed25519 } from './libraries';

const group = (): typeof Ed25519.ed25519.Point => ed25519().ed25519.Point;

const numberOf = (littleEndian: Uint8Array): bigint => numberFromBigEndian(littleEndian.toReversed());

/** Whether 32 bytes are a valid public key, or why they are not. */
export function validateEd25519Key(key: Uint8Array): 'valid' | 'notBelowPrime' | 'offCurve' | 'smallOrder' {
  const points = group();
  if (BigInt.asUintN(255, numberOf(key)) >= points.Fp.ORDER) return 'notBelowPrime';
  try {
    return points.fromBytes(bytesOf(key), true).isSmallOrder() ? 'smallOrder' : 'valid';
  } catch {
    return 'offCurve';
  }
}

/** Whether a signature's second half is below the group's order. */
export const isEd25519Scalar = (S: Uint8Array): boolean => numberOf(S) < group().Fn.ORDER;

export function signEd25519(privateKey: Uint8Array, message: Uint8Array): Uint8Array {
  return sign(null, importPrivateKey('ed25519', privateKey) as KeyObject, message);
}

/** The key must be valid. As on the CC2652R, R must not be the neutral element or the point of order two. */
export function verifyEd25519(key: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  const y = BigInt.asUintN(255, numberOf(signature.subarray(0, 32)));
  if (y === 1n || y === group().Fp.ORDER - 1n) return false;
  return verify(null, importPublicKey('ed25519', key) as KeyObject, message, signature);
}
