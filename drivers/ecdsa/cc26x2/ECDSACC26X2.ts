// ECDSA (FIPS 186-5, section 6.4) as steps on the CC26x2's public-key accelerator.
import { machine } from '../../../hal/core/current';
import { pkaAccelerator, waitFor, wakeJob, wipingRam } from '../../accelerators/cc26x2/PKAResourceCC26XX';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import { isZero, generatorOf, type Point } from '../../cryptoutils/ecc/points';
import * as pka from '../../ecc/cc26x2/pka-steps';
import { checkDirectPriority, type Steps } from '../../framework';
import { RandomRequest } from '../../trng/cc26x2/random-request';
import { Draw } from '../../trng/draw';
import type { EcdsaBackEnd, Signature, VerifyResult } from '../back-end';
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

/** @param priority - The priority of the TRNG's interrupt, unless the job polls. */
function* drawNonce({ order }: ECCParams_CurveParams, priority: number): Steps<Uint8Array> {
  const notify = pkaAccelerator().owner?.priority === null ? null : { priority, onReady: () => wakeJob(request) };
  const request: RandomRequest = new RandomRequest(Draw.below(order, true) as Draw, notify);
  try {
    request.submit();
    if (!request.ready) yield* waitFor(request);
    return request.bytes;
  } finally {
    request.abandon();
  }
}

function* sign(
  trngPriority: number,
  curve: ECCParams_CurveParams,
  privateKey: Uint8Array,
  hash: Uint8Array,
): Steps<Signature | null> {
  const nonce = yield* drawNonce(curve, trngPriority);
  return yield* signWith(curve, nonce, privateKey, hash);
}

function* verify(
  curve: ECCParams_CurveParams,
  publicKey: Point,
  hash: Uint8Array,
  { r, s }: Signature,
): Steps<VerifyResult> {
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
  const { trngIntPriority = ~0 } = config.hwAttrs as Partial<ECDSACC26X2_HWAttrs>;
  const trngPriority = checkDirectPriority(fn, trngIntPriority);
  return {
    sign: (...args) => wipingRam(sign(trngPriority, ...args)),
    verify: (...args) => wipingRam(verify(...args)),
    warnOfDifference,
  };
}
