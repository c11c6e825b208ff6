// Keys and ECDSA on a prime curve that is given by its parameters, from @noble/curves.
import type * as Weierstrass from '@noble/curves/abstract/weierstrass';
import { bytesOf } from '../core/bytes';
import { orNull } from '../core/errors';
import type { Curve, Point } from './curves';
import { sha2, weierstrass } from './libraries';

/** A curve with a generator `(gx, gy)` of prime order `n`. */
export interface Domain extends Curve {
  readonly n: bigint;
  readonly gx: bigint;
  readonly gy: bigint;
}

export interface Signature {
  readonly r: bigint;
  readonly s: bigint;
}

/** A group whose parameters have been checked. Scalars must be from 1 to `n - 1`, and digests are big-endian. */
export class PrimeCurve {
  /** The group that was used last. It is a pure function of its parameters, and slow to check. */
  private static last: PrimeCurve | null = null;
  private readonly ecdsa: Weierstrass.ECDSA;

  private constructor(
    readonly domain: Domain,
    private readonly points: Weierstrass.WeierstrassPointCons<bigint>,
  ) {
    this.ecdsa = weierstrass().ecdsa(points, sha2().sha256);
  }

  /** Null unless the generator is on the curve and has the stated order. */
  static of(domain: Domain): PrimeCurve | null {
    const { last } = PrimeCurve;
    if (last !== null && Object.entries(domain).every(([name, value]) => last.domain[name as keyof Domain] === value)) {
      return last;
    }
    const { weierstrassN } = weierstrass();
    const { p, a, b, n, gx, gy } = domain;
    const points = orNull(() => {
      const group = weierstrassN({ p, a, b, n, h: 1n, Gx: gx, Gy: gy });
      // The default table of multiples takes longer to build than a test takes to use it.
      const base = group.BASE.precompute(4);
      const wrapsRound = base.multiplyUnsafe(n - 1n).equals(base.negate());
      return wrapsRound ? group : null;
    });
    return points && (PrimeCurve.last = new PrimeCurve(domain, points));
  }

  isScalar(value: bigint): boolean {
    return value > 0n && value < this.domain.n;
  }

  /** Whether a point is on the curve, with coordinates below `p`. */
  holds(point: Point): boolean {
    return orNull(() => this.points.fromAffine(point).toBytes(false)) !== null;
  }

  /** A multiple of a point on the curve, or of the generator. Null at infinity. */
  multiply(scalar: bigint, point?: Point): Point | null {
    const { points } = this;
    const product = orNull(() => (point ? points.fromAffine(point) : points.BASE).multiplyUnsafe(scalar));
    return product === null || product.is0() ? null : orNull(() => product.toAffine());
  }

  /** Signs with RFC 6979's nonce, into which `entropy` is mixed (its section 3.6). Null if `n` is not prime. */
  sign(key: bigint, digest: Uint8Array, entropy: Uint8Array): Signature | null {
    const options = { prehash: false, lowS: false, extraEntropy: bytesOf(entropy) };
    return orNull(() => this.ecdsa.sign(bytesOf(digest), key, options));
  }

  /** Signs with RFC 6979's nonce alone, under the SHA-2 hash of this size. Null if `n` is not prime. */
  signDeterministically(key: bigint, digest: Uint8Array, hashBits: 224 | 256 | 384 | 512): Signature | null {
    const ecdsa = weierstrass().ecdsa(this.points, sha2()[`sha${hashBits}`]);
    return orNull(() => ecdsa.sign(bytesOf(digest), key, { prehash: false, lowS: false }));
  }

  /** The key must be on the curve. `r` and `s` may be anything. */
  verify(key: Point, digest: Uint8Array, { r, s }: Signature): boolean {
    if (!this.isScalar(r) || !this.isScalar(s)) return false;
    const { ecdsa, points } = this;
    const signature = new ecdsa.Signature(r, s).toBytes('compact');
    const options = { prehash: false, lowS: false, format: 'compact' } as const;
    return ecdsa.verify(signature, bytesOf(digest), points.fromAffine(key).toBytes(false), options);
  }
}
