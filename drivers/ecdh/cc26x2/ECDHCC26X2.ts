// ECDH as steps on the CC26x2's public-key accelerator.
import { machine } from '../../../hal/core/current';
import { wipingRam } from '../../accelerators/cc26x2/PKAResourceCC26XX';
import {
  ECCParams_CURVE25519_LENGTH,
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_GEN,
  type ECCParams_CurveParams,
} from '../../cryptoutils/ecc/ECCParams';
import { generatorOf, isMontgomery, isZero, type Point } from '../../cryptoutils/ecc/points';
import { compare, multiplyMontgomery, multiplyPoint, validatePoint } from '../../ecc/cc26x2/pka-steps';
import type { Steps } from '../../framework';
import type { EcdhBackEnd } from '../back-end';

const withoutTopBit = (number: Uint8Array): Uint8Array => number.with(-1, (number.at(-1) ?? 0) & 0x7f);

function clamped(scalar: Uint8Array): Uint8Array {
  return scalar.with(0, (scalar[0] ?? 0) & 0xf8).with(-1, ((scalar.at(-1) ?? 0) & 0x7f) | 0x40);
}

function* multiply(curve: ECCParams_CurveParams, scalar: Uint8Array, point: Point): Steps<Point | 'infinity'> {
  if (!isMontgomery(curve)) return (yield* multiplyPoint(curve, scalar, point)) ?? 'infinity';
  // RFC 7748, section 5.
  const x = yield* curve.length === ECCParams_CURVE25519_LENGTH
    ? multiplyMontgomery(curve, clamped(scalar), withoutTopBit(point.x))
    : multiplyMontgomery(curve, scalar, point.x);
  return x === null ? 'infinity' : { x, y: new Uint8Array(curve.length) };
}

function* publicKey(curve: ECCParams_CurveParams, privateKey: Uint8Array): ReturnType<EcdhBackEnd['publicKey']> {
  if (!isMontgomery(curve) && (yield* compare(privateKey, curve.order)) >= 0) return 'notBelowOrder';
  return yield* multiply(curve, privateKey, generatorOf(curve));
}

function* sharedSecret(
  curve: ECCParams_CurveParams,
  privateKey: Uint8Array,
  theirs: Point,
): ReturnType<EcdhBackEnd['sharedSecret']> {
  if (!isMontgomery(curve) && (yield* validatePoint(curve, theirs)) !== 'valid') return 'offCurve';
  return yield* multiply(curve, privateKey, theirs);
}

function warnOfDifference(fn: string, curve: ECCParams_CurveParams, result: Point): void {
  const warn = (theirs: string): void =>
    machine().diagnose('SDK_DIFFERENCE', `${fn}: the result is right here, but TI's driver ${theirs}.`);
  if (curve.curveType === ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_GEN) {
    warn('takes a curve of type SHORT_WEIERSTRASS_GEN for a Montgomery one. Give it the type SHORT_WEIERSTRASS_AN3');
  } else if (isZero(result.x)) warn('takes a point whose X is 0 for infinity');
}

export const ECDHCC26X2: EcdhBackEnd<Uint8Array> = {
  publicKey: (...args) => wipingRam(publicKey(...args)),
  sharedSecret: (...args) => wipingRam(sharedSecret(...args)),
  warnOfDifference,
};
