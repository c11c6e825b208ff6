// ECDSA (FIPS 186-5, section 6.4) as steps on the CC26x2's public-key accelerator.
import { machine } from '../../../hal/core/current';
import { drawing, wipingRam } from '../../accelerators/cc26x2/PKAResourceCC26XX';
import * as pka from '../../ecc/cc26x2/pka-steps';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import { isZero, generatorOf, type Point } from '../../cryptoutils/ecc/points';
import { checkDirectPriority, SWI_PRIORITY, type Steps } from '../../framework';
import { Draw } from '../../trng/draw';
import type { EcdsaBackEnd, Signature, Verdict } from '../back-end';
import type { ECDSA_Config } from '../types';
import type { ECDSACC26X2_HWAttrs } from './types';

/** Signs with a given nonce. Numbers are little-endian. Null if r or s comes out as 0. */
export function* signWith(
  curve: ECCParams_CurveParams,
  nonce: Uint8Array,
  privateKey: Uint8Array,
  hash: Uint8Array,
): Steps<Signature | null> {
  const { order } = curve;
  const point = yield* pka.multiplyPoint(curve, nonce, generatorOf(curve));
  if (point === null) return null;
  const r = yield* pka.reduce(point.x, order);
  const inverse = yield* pka.invertMod(nonce, order);
  const sum = yield* pka.add(yield* pka.multiply(privateKey, r), hash);
  const s = yield* pka.multiplyMod(sum, inverse, order);
  return isZero(r) || isZero(s) ? null : { r, s };
}

function* sign(
  trngPriority: number,
  curve: ECCParams_CurveParams,
  privateKey: Uint8Array,
  hash: Uint8Array,
): Steps<Signature | null> {
  const nonce = yield* drawing(Draw.below(curve.order, true) as Draw, trngPriority);
  return yield* signWith(curve, nonce, privateKey, hash);
}

function* verify(
  curve: ECCParams_CurveParams,
  publicKey: Point,
  hash: Uint8Array,
  { r, s }: Signature,
): Steps<Verdict> {
  const { order } = curve;
  if ((yield* pka.compare(r, order)) >= 0) return 'rNotBelowOrder';
  if ((yield* pka.compare(s, order)) >= 0) return 'sNotBelowOrder';
  const validity = yield* pka.validatePoint(curve, publicKey);
  if (validity !== 'valid') return validity;
  if (isZero(r) || isZero(s)) return 'zero';

  const inverse = yield* pka.invertMod(s, order);
  const first = yield* pka.multiplyPoint(curve, yield* pka.multiplyMod(hash, inverse, order), generatorOf(curve));
  const second = yield* pka.multiplyPoint(curve, yield* pka.multiplyMod(r, inverse, order), publicKey);
  const sum = yield* pka.addPoints(curve, first, second);
  if (sum === null) return 'mismatch';
  return (yield* pka.compare(yield* pka.reduce(sum.x, order), r)) === 0 ? 'valid' : 'mismatch';
}

function warnOfDifference(fn: string, { length }: ECCParams_CurveParams): void {
  if (length % 4 === 0) return;
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: this works here, but TI's driver nearly always fails on a curve such as P-521, whose ${length} bytes are not whole words. Use another curve on a board.`,
  );
}

/** The back end of one instance. */
export function ECDSACC26X2(fn: string, config: ECDSA_Config): EcdsaBackEnd<Uint8Array> {
  const { trngIntPriority = SWI_PRIORITY } = config.hwAttrs as Partial<ECDSACC26X2_HWAttrs>;
  const trngPriority = checkDirectPriority(fn, trngIntPriority);
  return {
    sign: (...args) => wipingRam(sign(trngPriority, ...args)),
    verify: (...args) => wipingRam(verify(...args)),
    warnOfDifference,
  };
}
