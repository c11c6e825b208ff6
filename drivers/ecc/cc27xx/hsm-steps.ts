// What the curve drivers' back ends on the HSM share. As in pka-steps.ts, numbers are little-endian.
import { machine } from '../../../hal/core/current';
import {
  asStep,
  eccCheckPoint,
  eccMultiply,
  packed,
  unpacked,
  type Fault,
  type Token,
} from '../../accelerators/cc27xx/hsm-public-key';
import type { ECCParams_CurveParams as Curve } from '../../cryptoutils/ecc/ECCParams';
import { nameOfCurve } from '../../cryptoutils/ecc/names';
import { isMontgomery, type Point } from '../../cryptoutils/ecc/points';
import type { HsmKey } from '../../cryptoutils/encodings';
import type { Steps } from '../../framework';

export function warnOfUnnamedCurve(fn: string, curve: Curve): void {
  if (nameOfCurve(curve, ['prime', 'a', 'b', 'generatorX']) !== undefined) return;
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: this works here, but TI's driver for the HSM has only the NIST and Brainpool curves and Curve25519. Use one of those on a board.`,
  );
}

export const packedPoint = ({ length }: Curve, { x, y }: Point): Uint8Array => packed(length, x, y);

export function unpackedPoint(bytes: Uint8Array): Point {
  const [x, y] = unpacked(bytes);
  return { x, y };
}

/** Runs the token of a private key, which is given to it in the HSM's byte order, and wipes that copy. */
export function* withKey<T>(curve: Curve, key: HsmKey, token: (key: HsmKey) => Token<T>): Steps<T | 'rejected'> {
  if ('asset' in key || isMontgomery(curve)) return yield* asStep(token(key));
  const copy = packed(curve.length, key);
  try {
    return yield* asStep(token(copy));
  } finally {
    copy.fill(0);
  }
}

/** A multiple of a point, or of the generator. */
export function* multiplyOnHsm(curve: Curve, scalar: HsmKey, point?: Point): Steps<Point | Fault> {
  const product = yield* withKey(curve, scalar, (key) => eccMultiply(curve, key, point && packedPoint(curve, point)));
  return typeof product === 'string' ? product : unpackedPoint(product);
}

export function validateOnHsm(curve: Curve, point: Point): Steps<'valid' | Fault> {
  return asStep(eccCheckPoint(curve, packedPoint(curve, point)));
}
