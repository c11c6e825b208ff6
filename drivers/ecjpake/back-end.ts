// What the portable ECJPAKE driver asks of a chip: arithmetic on little-endian numbers and affine points.
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import type { Point } from '../cryptoutils/ecc/points';
import type { Steps } from '../framework';

/** A null point is the point at infinity. */
export interface EcjpakeBackEnd {
  /** Runs a job's steps, and leaves no secret in the hardware however they end. */
  readonly wiping: <T>(steps: Steps<T>) => Steps<T>;
  /** The driver's status for a point: success if it is on the curve. */
  readonly pointStatus: (curve: ECCParams_CurveParams, point: Point) => Steps<number>;
  readonly compare: (a: Uint8Array, b: Uint8Array) => Steps<number>;
  readonly reduce: (number: Uint8Array, modulus: Uint8Array) => Steps<Uint8Array>;
  readonly subtractMod: (a: Uint8Array, b: Uint8Array, modulus: Uint8Array) => Steps<Uint8Array>;
  readonly multiplyMod: (a: Uint8Array, b: Uint8Array, modulus: Uint8Array) => Steps<Uint8Array>;
  readonly addPoints: (curve: ECCParams_CurveParams, first: Point | null, second: Point | null) => Steps<Point | null>;
  readonly multiplyPoint: (curve: ECCParams_CurveParams, scalar: Uint8Array, point: Point) => Steps<Point | null>;
}
