// Why a proof does not hold. Like all advice, it takes no virtual time and decides no status.
import * as maths from '../../hal/engines/curves';
import { hintForPoint } from '../ecc/hints';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { encodePoint, type Point } from '../cryptoutils/ecc/points';

/** The numbers are little-endian. */
export interface Proof {
  readonly generator: Point;
  readonly X: Point;
  readonly V: Point;
  readonly hash: Uint8Array;
  readonly r: Uint8Array;
}

const valueOf = (number: Uint8Array): bigint => number.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
const affine = ({ x, y }: Point): maths.Point => ({ x: valueOf(x), y: valueOf(y) });

/** The generator and X must be on the curve. */
export function hintForProof(curve: ECCParams_CurveParams, { generator, X, V, hash, r }: Proof): string | null {
  const equation = { p: valueOf(curve.prime), a: valueOf(curve.a), b: valueOf(curve.b) };
  const claimed = affine(V);
  if (maths.coefficientThrough(claimed, equation.p, equation.a) !== equation.b) {
    return hintForPoint('theirPublicV', curve, encodePoint(curve, V, 'big'), 'big');
  }
  const term = (mend: string, scalar: Uint8Array, point: Point): [string, maths.PointResult] => [
    mend,
    maths.multiplyPoint(equation, affine(point), valueOf(scalar)),
  ];
  const challenges = [term('', hash, X), term('the bytes of the hash reversed', hash.toReversed(), X)];
  const responses = [term('', r, generator), term('the bytes of r reversed', r.toReversed(), generator)];
  for (const [responseMend, first] of responses) {
    for (const [challengeMend, second] of challenges) {
      if (typeof first === 'string' || typeof second === 'string') continue;
      const sum = maths.addPoints(equation, first, second);
      const mends = [responseMend, challengeMend].filter((mend) => mend !== '');
      if (mends.length > 0 && typeof sum !== 'string' && sum.x === claimed.x && sum.y === claimed.y) {
        return `the proof would hold with ${mends.join(', and with ')}`;
      }
    }
  }
  return null;
}
