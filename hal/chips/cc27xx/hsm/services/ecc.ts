// ECDH, ECDSA and EC-JPAKE's arithmetic. Buffer 0 is the curve: p, a, b, n and the generator. A point is x and y.
import * as curves from '../../../../crypto/curves';
import { numberFromBigEndian, numberToBigEndian } from '../../../../crypto/key-formats';
import { PrimeCurve, type Domain } from '../../../../crypto/prime-curve';
import * as tokens from '../../hw/hsm-tokens';
import { TokenFailure, type Request, type ServiceTable } from '../service';
import {
  cubed,
  MULTIPLICATION_CYCLES,
  numbersIn,
  putNumbers,
  SHORT_CYCLES,
  keyOf,
  pkResult,
} from './public-key-operands';

const DOMAIN_NUMBERS = 6;
const X25519_BYTES = 32;
const NONCE_ENTROPY_BYTES = 32;

interface Curve extends Domain {
  readonly length: number;
}

const lengthOf = ({ buffers }: Request): number => Math.floor((buffers[0]?.length ?? 0) / DOMAIN_NUMBERS);
const multiplications = (count: number) => (request: Request) =>
  cubed(count * MULTIPLICATION_CYCLES, 32, lengthOf(request));
const invalid = (): TokenFailure => new TokenFailure(tokens.HsmResult.INVALID_PARAMETER);

function curveOf(request: Request): Curve {
  const length = lengthOf(request);
  const [p = 0n, a = 0n, b = 0n, n = 0n, gx = 0n, gy = 0n] = numbersIn(request.buffer(0), DOMAIN_NUMBERS, length);
  if (p < 3n || n < 3n) throw invalid();
  return { p, a, b, n, gx, gy, length };
}

function pointIn(request: Request, index: number, { length }: Curve): curves.Point {
  const [x = 0n, y = 0n] = numbersIn(request.buffer(index), 2, length);
  return { x, y };
}

function validatePoint({ p, a, b }: Curve, point: curves.Point): 'valid' | 'notBelowPrime' | 'offCurve' {
  if (point.x >= p || point.y >= p) return 'notBelowPrime';
  return curves.coefficientThrough(point, p, a) === b % p ? 'valid' : 'offCurve';
}

function putPoint(output: Uint8Array, point: curves.PointResult): number[] {
  if (typeof point === 'string') return pkResult('infinity');
  putNumbers(output, point.x, point.y);
  return pkResult('valid');
}

/** RFC 7748, section 5: the key alone is little-endian, and on Curve25519 it is clamped. The product's y is 0. */
function multiplyMontgomery({ p, a, length }: Curve, key: Uint8Array, x: bigint): curves.PointResult {
  const scalar = numberFromBigEndian(key.toReversed());
  const product =
    length === X25519_BYTES
      ? curves.multiplyMontgomery(p, a, BigInt.asUintN(255, x) % p, (BigInt.asUintN(254, scalar) & ~7n) | (1n << 254n))
      : curves.multiplyMontgomery(p, a, x % p, scalar);
  return product === 'degenerate' || product === 0n ? 'infinity' : { x: product, y: 0n };
}

/** With no point, it makes a public key, and so the private key must be below the order. */
function multiply(request: Request): number[] {
  const curve = curveOf(request);
  const key = keyOf(request, 1, curve.length);
  const makesKey = request.buffer(2).length === 0;
  const point = makesKey ? { x: curve.gx, y: curve.gy } : pointIn(request, 2, curve);
  const output = request.buffer(3, 2 * curve.length);
  if (request.param(1) !== 0) return putPoint(output, multiplyMontgomery(curve, key, point.x));
  const scalar = numberFromBigEndian(key);
  if (makesKey && scalar >= curve.n) return pkResult('notBelowOrder');
  if (validatePoint(curve, point) !== 'valid') return pkResult(makesKey ? 'infinity' : 'offCurve');
  return putPoint(output, curves.multiplyPoint(curve, point, scalar));
}

function add(request: Request): number[] {
  const curve = curveOf(request);
  const points = [pointIn(request, 1, curve), pointIn(request, 2, curve)] as const;
  if (points.some((point) => validatePoint(curve, point) !== 'valid')) return pkResult('offCurve');
  return putPoint(request.buffer(3, 2 * curve.length), curves.addPoints(curve, ...points));
}

function checkPoint(request: Request): number[] {
  const curve = curveOf(request);
  return pkResult(validatePoint(curve, pointIn(request, 1, curve)));
}

/** Here buffer 0 is only a modulus. A comparison gives 0, 1 or 2 for below, equal or above. */
function scalars(request: Request): number[] {
  const [modulus = 0n, a = 0n, b = 0n] = [0, 1, 2].map((index) => numberFromBigEndian(request.buffer(index)));
  const operation = tokens.SCALAR_OPERATIONS[request.param(0)];
  if (operation === 'compare') return [Number(a >= b) + Number(a > b)];
  if (operation === undefined || modulus === 0n) throw invalid();
  const result = { reduce: a, subtract: a + modulus - (b % modulus), multiply: a * b }[operation];
  putNumbers(request.buffer(3, request.buffer(0).length), result % modulus);
  return [];
}

function groupOf({ p, a, b, n, gx, gy }: Curve): PrimeCurve | null {
  return PrimeCurve.of({ p, a, b, n, gx, gy });
}

/** The token's hash is a number, and the library takes a digest's leftmost bits. */
function digestIn(request: Request, { n, length }: Curve): Uint8Array {
  const bits = n.toString(2).length;
  const hash = numberFromBigEndian(request.buffer(2, length)) % n;
  return numberToBigEndian(hash << BigInt(-bits & 7), Math.ceil(bits / 8)) as Uint8Array;
}

function sign(request: Request): number[] {
  const curve = curveOf(request);
  const key = numberFromBigEndian(keyOf(request, 1, curve.length)) % curve.n;
  const [digest, output] = [digestIn(request, curve), request.buffer(3, 2 * curve.length)];
  const hashBits = request.param(1);
  let signature;
  if (hashBits === 0) {
    const entropy = new Uint8Array(NONCE_ENTROPY_BYTES);
    request.hsm.entropy(entropy);
    signature = groupOf(curve)?.sign(key, digest, entropy);
  } else if (hashBits === 224 || hashBits === 256 || hashBits === 384 || hashBits === 512) {
    signature = groupOf(curve)?.signDeterministically(key, digest, hashBits);
  } else throw invalid();
  if (!signature) return pkResult('zero');
  putNumbers(output, signature.r, signature.s);
  return pkResult('valid');
}

function verify(request: Request): number[] {
  const curve = curveOf(request);
  const [key, digest] = [pointIn(request, 1, curve), digestIn(request, curve)];
  const [r = 0n, s = 0n] = numbersIn(request.buffer(3), 2, curve.length);
  if (r >= curve.n) return pkResult('rNotBelowOrder');
  if (s >= curve.n) return pkResult('sNotBelowOrder');
  const validity = validatePoint(curve, key);
  if (validity !== 'valid') return pkResult(validity);
  if (r === 0n || s === 0n) return pkResult('zero');
  const group = groupOf(curve);
  return pkResult(group?.holds(key) && group.verify(key, digest, { r, s }) ? 'valid' : 'mismatch');
}

export const ECC_SERVICES: ServiceTable = {
  [tokens.OP_ECC_MULTIPLY]: { cycles: multiplications(1), run: multiply },
  [tokens.OP_ECC_ADD]: { cycles: multiplications(1 / 50), run: add },
  [tokens.OP_ECC_CHECK_POINT]: { cycles: () => SHORT_CYCLES, run: checkPoint },
  [tokens.OP_ECC_SCALARS]: { cycles: () => SHORT_CYCLES, run: scalars },
  [tokens.OP_ECDSA_SIGN]: { cycles: multiplications(1.1), run: sign },
  [tokens.OP_ECDSA_VERIFY]: { cycles: multiplications(2), run: verify },
};
