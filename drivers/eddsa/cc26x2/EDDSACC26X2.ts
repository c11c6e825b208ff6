// Ed25519 (RFC 8032, 5.1) on the CC26x2's two accelerators.
import { wipingRam } from '../../accelerators/cc26x2/PKAResourceCC26XX';
import { ECCParams_Wei25519 } from '../../cryptoutils/ecc/ECCParams';
import { generatorOf, type Point } from '../../cryptoutils/ecc/points';
import * as pka from '../../ecc/cc26x2/pka-steps';
import type { Caller } from '../../ecc/driver';
import type { Steps } from '../../framework';
import { KEY_BYTES, type EddsaBackEnd, type Signature, type SignedMessage, type VerifyResult } from '../back-end';
import * as eddsa from '../types';
import { decodeNegated, encode } from './encoding';
import { sha512 } from './hash';

const { order } = ECCParams_Wei25519;

function timesBase(scalar: Uint8Array): Steps<Point | null> {
  return pka.multiplyPoint(ECCParams_Wei25519, scalar, generatorOf(ECCParams_Wei25519));
}

/** The secret scalar: the first half of the private key's hash, clamped. */
function scalarOf(digest: Uint8Array): Uint8Array {
  const scalar = digest.subarray(0, KEY_BYTES);
  scalar[0] = (scalar[0] ?? 0) & 0xf8;
  scalar[31] = ((scalar[31] ?? 0) & 0x7f) | 0x40;
  return scalar;
}

function* hashToScalar(caller: Caller, ...parts: Uint8Array[]): Steps<Uint8Array | number> {
  const digest = yield* sha512(caller, ...parts);
  return typeof digest === 'number' ? digest : yield* pka.reduce(digest, order);
}

function* publicKeyOf(caller: Caller, privateKey: Uint8Array): Steps<Uint8Array | number> {
  const digest = yield* sha512(caller, privateKey);
  if (typeof digest === 'number') return digest;
  return (yield* encode(yield* timesBase(scalarOf(digest)))) ?? eddsa.EDDSA_STATUS_POINT_AT_INFINITY;
}

function* sign(
  caller: Caller,
  privateKey: Uint8Array,
  publicKey: Uint8Array,
  message: Uint8Array,
): Steps<Signature | number> {
  const digest = yield* sha512(caller, privateKey);
  if (typeof digest === 'number') return digest;
  const r = yield* hashToScalar(caller, digest.subarray(KEY_BYTES), message);
  if (typeof r === 'number') return r;
  const R = yield* encode(yield* timesBase(r));
  if (R === null) return eddsa.EDDSA_STATUS_POINT_AT_INFINITY;
  const k = yield* hashToScalar(caller, R, publicKey, message);
  if (typeof k === 'number') return k;
  return { R, S: yield* pka.addMod(r, yield* pka.multiply(k, scalarOf(digest)), order) };
}

/** Checks that R is the encoding of `S B - k A`, with no cofactor. So R is never decoded, and must be canonical. */
function* verify(caller: Caller, { publicKey, message, R, S }: SignedMessage): Steps<VerifyResult> {
  const k = yield* hashToScalar(caller, R, publicKey, message);
  if (typeof k === 'number') return { status: k };
  if ((yield* pka.compare(S, order)) >= 0) return { status: eddsa.EDDSA_STATUS_S_LARGER_THAN_ORDER };
  // The point is negated and not k, as `order - k` is not `-k` to a key outside the main subgroup.
  const negated = yield* decodeNegated(publicKey);
  if (typeof negated === 'string') return { status: eddsa.EDDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE, keyFault: negated };
  const product = yield* pka.multiplyPoint(ECCParams_Wei25519, k, negated);
  // A product that failed must not be taken as the neutral element, which would leave the key out of the sum.
  const sum = product && (yield* pka.addPoints(ECCParams_Wei25519, yield* timesBase(S), product));
  const expected = yield* encode(sum);
  const matches = expected !== null && (yield* pka.compare(expected, R)) === 0;
  return { status: matches ? eddsa.EDDSA_STATUS_SUCCESS : eddsa.EDDSA_STATUS_ERROR };
}

export const EDDSACC26X2: EddsaBackEnd<Uint8Array> = {
  publicKey: (...args) => wipingRam(publicKeyOf(...args)),
  sign: (...args) => wipingRam(sign(...args)),
  verify: (...args) => wipingRam(verify(...args)),
  *keyFault(key) {
    const point = yield* decodeNegated(key);
    return typeof point === 'string' ? point : null;
  },
};
