// The routines in the chip's ROM. They are software: they touch no register, and keep the CPU busy while they run.
import { checkWords } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { startsWithSignature } from '../../../hal/crypto/key-formats';
import { PrimeCurve } from '../../../hal/crypto/prime-curve';
import { StatusError } from '../../framework';
import { illegal, LENGTH_CODES, lengthError, WORD } from './errors';
import * as status from './status';
import { ECCROMCC26XX_WORKZONE_LEN_IN_BYTES, type ECCROMCC26XX_CurveParams } from './types';

/** TI's figure for a key pair or a shared secret on P-256. Every other time is an estimate from it. */
const P256_MULTIPLY_SECONDS = 0.16;
const P256_WORDS = 8;
const MAX_WORDS = 255;
const LITTLE_ENDIAN = 'The ROM takes every number least significant byte first';

/** The numbers that a routine gives, little-endian and `keyLen` bytes each. A routine that fails throws a `StatusError`. */
export type Outcome = Uint8Array[];

type CurveArray = `param_${'p' | 'r' | 'a' | 'b' | 'gx' | 'gy'}`;
type Point = Readonly<Record<'x' | 'y', bigint>>;

const bigEndian = (bytes: Uint8Array): bigint => bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
const littleEndian = (bytes: Uint8Array): bigint => bigEndian(bytes.toReversed());

/** Reads one of a curve's numbers, which may have up to `most` words. */
function readArray(
  fn: string,
  curve: ECCROMCC26XX_CurveParams,
  member: CurveArray,
  most: number,
  kind: keyof typeof LENGTH_CODES,
): Uint32Array | StatusError {
  const name = `params.curve.${member}`;
  const array = curve[member];
  if (array === null) return illegal(`${name} is NULL`);
  const words = checkWords(fn, name, array, 1)[0] as number;
  const error = lengthError(name, words, most, LENGTH_CODES[kind]);
  return error ?? checkWords(fn, name, array, 1 + words).slice(1, 1 + words);
}

function orThrow(words: Uint32Array | StatusError): Uint32Array {
  if (words instanceof StatusError) throw words;
  return words;
}

/** The prime and the order are both moduli, which must be odd and fill their top word. */
function checkModulus(name: string, words: Uint32Array, topIsZero: number, even: number): void {
  if (words.at(-1) === 0) throw new StatusError(topIsZero, `the last word of params.curve.${name} is 0`);
  if ((words[0] as number) % 2 === 0) throw new StatusError(even, `params.curve.${name} is even. ${LITTLE_ENDIAN}`);
}

function checkSizes({ keyLen, windowSize, workzoneLen }: ECCROMCC26XX_CurveParams, words: number): void {
  if (keyLen !== WORD * words) {
    const reason = `params.curve.keyLen is ${keyLen}, but param_p has ${WORD * words} bytes`;
    if (keyLen > WORD * words) throw new StatusError(status.ECCROMCC26XX_STATUS_SCALAR_TOO_LONG, reason);
    throw keyLen === 0 ? new StatusError(status.ECCROMCC26XX_STATUS_SCALAR_LENGTH_ZERO, reason) : illegal(reason);
  }
  if (windowSize < 2 || windowSize > 5) {
    const reason = `params.curve.windowSize is ${windowSize}, and must be from 2 to 5`;
    throw new StatusError(status.ECCROMCC26XX_STATUS_BAD_WINDOW_SIZE, reason);
  }
  const needed = ECCROMCC26XX_WORKZONE_LEN_IN_BYTES(words, windowSize);
  if (workzoneLen >= needed) return;
  throw illegal(`params.curve.workzoneLen is ${workzoneLen}, which the ROM would overrun. Make it at least ${needed}`);
}

/** The ROM, set up for one curve. */
export class Rom {
  private constructor(
    private readonly group: PrimeCurve,
    private readonly keyLen: number,
  ) {}

  /** Checks a curve whose three sizes are known to be integers. */
  static load(fn: string, curve: ECCROMCC26XX_CurveParams): Rom {
    const prime = orThrow(readArray(fn, curve, 'param_p', MAX_WORDS, 'modulus'));
    checkModulus(
      'param_p',
      prime,
      status.ECCROMCC26XX_STATUS_MODULUS_MSW_IS_ZERO,
      status.ECCROMCC26XX_STATUS_MODULUS_EVEN,
    );
    const order = orThrow(readArray(fn, curve, 'param_r', MAX_WORDS, 'order'));
    checkModulus('param_r', order, status.ECCROMCC26XX_STATUS_ORDER_MSW_IS_ZERO, status.ECCROMCC26XX_STATUS_ORDER_EVEN);
    if (order.length > prime.length) {
      throw new StatusError(status.ECCROMCC26XX_STATUS_ORDER_TOO_LONG, 'params.curve.param_r is longer than param_p');
    }
    // All are read first, so that a status cannot hide an array which is too short.
    const parts = [
      prime,
      order,
      readArray(fn, curve, 'param_a', prime.length, 'a'),
      readArray(fn, curve, 'param_b', prime.length, 'b'),
      readArray(fn, curve, 'param_gx', prime.length, 'x'),
      readArray(fn, curve, 'param_gy', prime.length, 'y'),
    ].map(orThrow);
    checkSizes(curve, prime.length);
    const [p, n, a, b, gx, gy] = parts.map((words) =>
      words.reduceRight((value, word) => (value << 32n) | BigInt(word), 0n),
    ) as [bigint, bigint, bigint, bigint, bigint, bigint];
    const group = PrimeCurve.of({ p, n, a, b, gx, gy });
    if (group !== null) return new Rom(group, curve.keyLen);
    throw illegal(`the generator in params.curve is not a point of order param_r on that curve. ${LITTLE_ENDIAN}`);
  }

  /** Multiplies a public key, or else the generator, by a private key. */
  multiply(privateKey: Uint8Array, publicKey?: readonly [Uint8Array, Uint8Array]): Outcome {
    const scalar = this.scalar(privateKey);
    const point = publicKey && this.point(...publicKey);
    this.work(1);
    const product = this.group.multiply(scalar, point);
    if (product !== null) return this.encode(product.x, product.y);
    throw illegal("the result is the point at infinity, so the public key is not in the generator's group");
  }

  /** @param drawEntropy - Gives random bytes for the nonce. It is called only for a usable key. */
  sign(privateKey: Uint8Array, hash: Uint8Array, drawEntropy: () => Uint8Array): Outcome {
    const scalar = this.scalar(privateKey);
    const entropy = drawEntropy();
    this.work(1);
    const signature = this.group.sign(scalar, hash.toReversed(), entropy);
    if (signature === null) throw illegal('params.curve.param_r is not prime');
    return this.encode(signature.r, signature.s);
  }

  verify(x: Uint8Array, y: Uint8Array, r: Uint8Array, s: Uint8Array, hash: Uint8Array): Outcome {
    const key = this.point(x, y);
    this.work(2);
    const holds = (digest: Uint8Array, read: typeof bigEndian, [first, second] = [r, s]): boolean =>
      this.group.verify(key, digest, { r: read(first), s: read(second) });
    const digest = hash.toReversed();
    if (holds(digest, littleEndian)) return [];

    let fix: string | undefined;
    if (holds(hash, littleEndian)) fix = 'the bytes of hash reversed';
    else if (holds(digest, bigEndian)) fix = 'the bytes of sign1 and sign2 reversed';
    else if (holds(hash, bigEndian)) fix = 'the bytes of hash, sign1 and sign2 reversed';
    else if (holds(digest, littleEndian, [s, r])) fix = 'sign1 and sign2 swapped. Reverse r and s each on its own';
    let reason = fix && `the signature would be valid with ${fix}. ${LITTLE_ENDIAN}`;
    if (startsWithSignature(Uint8Array.of(...r, ...s))) {
      reason ??= `the signature is in DER. Split it with signatureFromDer, and reverse each half. ${LITTLE_ENDIAN}`;
    }
    throw new StatusError(status.ECCROMCC26XX_STATUS_ECDSA_INVALID_SIGNATURE, reason ?? null);
  }

  private scalar(bytes: Uint8Array): bigint {
    const value = littleEndian(bytes);
    if (this.group.isScalar(value)) return value;
    if (value === 0n) throw illegal('privateKey is 0. It is an input: fill it with random bytes first');
    const fix = this.group.isScalar(bigEndian(bytes))
      ? `It would be with its bytes reversed. ${LITTLE_ENDIAN}`
      : 'Draw it again, or use RNG_getLERandomNumberInRange';
    throw illegal(`privateKey is not below the curve's order. ${fix}`);
  }

  private point(x: Uint8Array, y: Uint8Array): Point {
    const point = { x: littleEndian(x), y: littleEndian(y) };
    if (this.group.holds(point)) return point;
    let fix = 'Pass X and Y apart, with no 0x04 before them';
    if (this.group.holds({ x: bigEndian(x), y: bigEndian(y) })) {
      fix = `It would be with the bytes of each coordinate reversed. ${LITTLE_ENDIAN}`;
    } else if (this.group.holds({ x: point.y, y: point.x })) {
      fix = 'It would be with X and Y swapped. Reverse each coordinate on its own';
    }
    throw illegal(`the public key is not a point on the curve. ${fix}`);
  }

  private encode(...values: bigint[]): Uint8Array[] {
    return values.map((value) =>
      Uint8Array.from({ length: this.keyLen }, (_, place) => Number((value >> BigInt(8 * place)) & 0xffn)),
    );
  }

  /** Spends the time of some multiplications. Each has a step for each bit, and a step is quadratic in the length. */
  private work(multiplications: number): void {
    const { cpu, chip } = machine();
    const scale = (this.keyLen / WORD / P256_WORDS) ** 3;
    cpu.spend(Math.round(multiplications * scale * P256_MULTIPLY_SECONDS * chip.hz));
  }
}
