// Reads the members of an operation struct, and checks them: first their form, and then, in the job, their values.
import { checkBytes } from '../../hal/core/arguments';
import { checkKey, checkKeyBytes } from '../cryptoutils/checks';
import { checkCurve } from '../cryptoutils/ecc/checks';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import * as formats from '../cryptoutils/ecc/points';
import { isInBuffer, markFilled } from '../cryptoutils/encodings';
import { hintForPoint, hintForScalar } from '../ecc/hints';
import { callFailed, checkApart, checkWritable, type Steps } from '../framework';
import type { EcjpakeBackEnd } from './back-end';
import * as ecjpake from './types';

const { ECJPAKE_STATUS_ERROR, ECJPAKE_STATUS_INVALID_PRIVATE_KEY, ECJPAKE_STATUS_INVALID_PUBLIC_KEY } = ecjpake;
/** The room that TI's driver has for the password. */
const MAX_PASSWORD_BYTES = 256;

export type Operation = Readonly<Record<'curve', ECCParams_CurveParams | null>>;
type Name<O> = keyof O & string;

/** Inputs come back as copies, and outputs as functions that write them. After a failure, the results have no meaning. */
export class Fields<O extends Operation> {
  readonly curve: ECCParams_CurveParams;
  /** The status for the first member of the wrong form. The job must then not be run. */
  failure: number | null = null;
  /** The names of the members that were read. */
  readonly members = { inputs: [] as string[], outputs: [] as string[] };
  private readonly scalars: { name: string; value: Uint8Array; status: number }[] = [];
  private readonly points: { name: string; value: formats.Point }[] = [];
  private readonly outputs: { name: string; material: Uint8Array }[] = [];

  constructor(
    readonly fn: string,
    readonly operation: O,
  ) {
    this.curve = checkCurve(fn, 'operation.curve', operation.curve);
    if (!formats.isWeierstrass(this.curve) || this.curve.cofactor > 1) {
      this.reject(ECJPAKE_STATUS_ERROR, 'operation.curve must be a short Weierstrass curve with a cofactor of 1');
    }
  }

  /** A buffer to write a number of the curve's length to. */
  numberOutput(name: Name<O>): Uint8Array {
    this.members.outputs.push(name);
    return this.buffer(name);
  }

  number(name: Name<O>): Uint8Array {
    this.members.inputs.push(name);
    return formats.decodeScalar(this.buffer(name), 'big');
  }

  password(name: Name<O>): Uint8Array {
    const bytes = this.material(name);
    if (bytes.length === 0 || bytes.length > MAX_PASSWORD_BYTES) {
      const reason = `${name} must have 1 to ${MAX_PASSWORD_BYTES} bytes, not ${bytes.length}`;
      this.reject(ECJPAKE_STATUS_INVALID_PRIVATE_KEY, reason);
    }
    return formats.decodeScalar(bytes, 'big');
  }

  /** A secret that must be from 1 to the order less 1, or give this status. */
  scalar(name: Name<O>, status = ECJPAKE_STATUS_INVALID_PRIVATE_KEY): Uint8Array {
    const bytes = this.material(name);
    if (bytes.length !== this.curve.length) {
      this.reject(status, hintForScalar(name, this.curve, bytes, 'big') ?? this.scalarForm(name));
    }
    const value = formats.decodeScalar(bytes, 'big');
    this.scalars.push({ name, value, status });
    return value;
  }

  /** A point that must be on the curve. */
  point(name: Name<O>): formats.Point {
    const value = this.uncheckedPoint(name);
    this.points.push({ name, value });
    return value;
  }

  /** A point that is only compared with another. */
  uncheckedPoint(name: Name<O>): formats.Point {
    const bytes = this.material(name);
    const point = formats.decodePoint(this.curve, bytes, 'big');
    if (point !== null) return point;
    const reason = hintForPoint(name, this.curve, bytes, 'big') ?? this.pointForm(name);
    this.reject(ECJPAKE_STATUS_INVALID_PUBLIC_KEY, reason);
    return { x: bytes, y: bytes };
  }

  scalarOutput(name: Name<O>): (scalar: Uint8Array) => void {
    const write = this.output(name, this.curve.length, ECJPAKE_STATUS_INVALID_PRIVATE_KEY, () => this.scalarForm(name));
    return (scalar) => write(formats.encodeScalar(scalar, 'big'));
  }

  pointOutput(name: Name<O>): (point: formats.Point) => void {
    const length = formats.pointLength(this.curve, 'big');
    const write = this.output(name, length, ECJPAKE_STATUS_INVALID_PUBLIC_KEY, () => this.pointForm(name));
    return (point) => write(formats.encodePoint(this.curve, point, 'big'));
  }

  /** Runs `work` if every scalar and point that was read is valid. */
  *validated(backEnd: EcjpakeBackEnd, work: () => Steps<number>): Steps<number> {
    const { fn, curve } = this;
    // A first step, so that every status about a value goes to the callback, as with TI's driver.
    yield* backEnd.compare(curve.order, curve.order);
    for (const { name, value, status } of this.scalars) {
      if (!formats.isZero(value) && (yield* backEnd.compare(value, curve.order)) < 0) continue;
      const hint = hintForScalar(name, curve, formats.encodeScalar(value, 'big'), 'big');
      return callFailed(fn, status, hint ?? `${name} must be from 1 to the curve's order less 1`);
    }
    for (const { name, value } of this.points) {
      const status = yield* backEnd.pointStatus(curve, value);
      if (status === ecjpake.ECJPAKE_STATUS_SUCCESS) continue;
      const hint = hintForPoint(name, curve, formats.encodePoint(curve, value, 'big'), 'big');
      return callFailed(fn, status, hint ?? `${name} is not a point of the curve`);
    }
    return yield* work();
  }

  private output(name: Name<O>, length: number, status: number, form: () => string): (bytes: Uint8Array) => void {
    const key = checkKey(this.fn, `operation.${name}`, this.operation[name]);
    const material = this.material(name, 'outputs');
    checkWritable(this.fn, name, key);
    for (const other of this.outputs) checkApart(this.fn, `${other.name} and ${name}`, other.material, material);
    this.outputs.push({ name, material });
    if (material.length !== length) this.reject(status, form());
    return (bytes) => {
      material.set(bytes);
      markFilled(key);
    };
  }

  private buffer(name: Name<O>): Uint8Array {
    const { length } = this.curve;
    return checkBytes(this.fn, `operation.${name}`, this.operation[name], length).subarray(0, length);
  }

  /** A key's own bytes. It may be marked blank, as TI's manual has the peer's points received into blank keys. */
  private material(name: Name<O>, kind: 'inputs' | 'outputs' = 'inputs'): Uint8Array {
    const { fn } = this;
    this.members[kind].push(name);
    const key = checkKey(fn, `operation.${name}`, this.operation[name]);
    if (isInBuffer(key)) return checkKeyBytes(fn, name, key);
    const fix = 'Set it up with CryptoKeyPlaintext_initKey or CryptoKeyPlaintext_initBlankKey';
    this.reject(ECJPAKE_STATUS_ERROR, `${name} is not a plaintext key. ${fix}`);
    return new Uint8Array();
  }

  private scalarForm(name: string): string {
    return `${name} must be ${this.curve.length} bytes, big-endian`;
  }

  private pointForm(name: string): string {
    return `${name} must be ${formats.describePoint(this.curve, 'big')}`;
  }

  private reject(status: number, reason: string): void {
    this.failure ??= callFailed(this.fn, status, reason);
  }
}
