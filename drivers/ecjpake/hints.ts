// Why a proof does not hold. Like every hint, it takes no virtual time and decides no status.
import * as maths from '../../hal/crypto/curves';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { encodePoint, type Point } from '../cryptoutils/ecc/points';
import { affine, equationOf, hintForPoint, valueOf } from '../ecc/hints';

/** The numbers are little-endian. */
export interface Proof {
  readonly generator: Point;
  readonly X: Point;
  readonly V: Point;
  readonly hash: Uint8Array;
  readonly r: Uint8Array;
}

/** The generator and X must be on the curve. */
export function hintForProof(curve: ECCParams_CurveParams, { generator, X, V, hash, r }: Proof): string | null {
  const equation = equationOf(curve);
  const claimed = affine(V);
  if (maths.coefficientThrough(claimed, equation.p, equation.a) !== equation.b) {
    return hintForPoint('theirPublicV', curve, encodePoint(curve, V, 'big'), 'big');
  }
  const term = (fix: string, scalar: Uint8Array, point: Point): [string, maths.PointResult] => [
    fix,
    maths.multiplyPoint(equation, affine(point), valueOf(scalar)),
  ];
  const challenges = [term('', hash, X), term('the bytes of the hash reversed', hash.toReversed(), X)];
  const responses = [term('', r, generator), term('the bytes of r reversed', r.toReversed(), generator)];
  for (const [responseFix, first] of responses) {
    for (const [challengeFix, second] of challenges) {
      if (typeof first === 'string' || typeof second === 'string') continue;
      const sum = maths.addPoints(equation, first, second);
      const fixes = [responseFix, challengeFix].filter((fix) => fix !== '');
      if (fixes.length > 0 && typeof sum !== 'string' && sum.x === claimed.x && sum.y === claimed.y) {
        return `the proof would hold with ${fixes.join(', and with ')}`;
      }
    }
  }
  return null;
}
