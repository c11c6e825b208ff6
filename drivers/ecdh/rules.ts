// The rules of ECDH's API, whatever the chip: what is checked, in which order, and what each outcome is called.
import { checkEnum } from '../../hal/core/arguments';
import { checkKey, checkMaterial } from '../cryptoutils/checks';
import {
  CryptoKey_BLANK_KEYSTORE,
  CryptoKey_BLANK_PLAINTEXT,
  CryptoKey_KEYSTORE,
  CryptoKey_PLAINTEXT,
  type CryptoKey,
} from '../cryptoutils/CryptoKey';
import { checkOperationCurve } from '../cryptoutils/ecc/checks';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import * as points from '../cryptoutils/ecc/points';
import { baseEncoding, markFilled, type HsmKey } from '../cryptoutils/encodings';
import type { Caller, Request } from '../ecc/driver';
import * as hints from '../ecc/hints';
import { callFailed, callRejected, checkWritable, spendCycle, type Steps } from '../framework';
import { forEcdh } from '../keys/crypto-key/key-uses';
import { prepareKey, type PendingKey } from '../keys/crypto-key/pending-key';
import { fetchOperand, oneStatus, type KeyStatuses } from '../keys/crypto-key/stored-key';
import type { EcdhBackEnd, SecretFormat } from './back-end';
import * as ecdh from './types';

export type Operation = ecdh.ECDH_OperationGeneratePublicKey | ecdh.ECDH_OperationComputeSharedSecret;

interface Argument {
  readonly name: string;
  readonly key: CryptoKey;
  /** The bytes that come from the key store, or go to it. */
  stored?: Uint8Array;
}

const CONSTANTS = { big: 'ECDH_BIG_ENDIAN_KEY', little: 'ECDH_LITTLE_ENDIAN_KEY' };

/** How an operation is read, and what its outcomes are called. The SDKs differ in these. */
export interface Form {
  readonly curve: ECCParams_CurveParams;
  readonly storeStatuses: KeyStatuses;
  /** The status for a private key of 0 in a generation; null if it is not looked for. */
  readonly zero: number | null;
  /** The status for a Curve25519 key of small order. */
  readonly smallOrder: number;
}

const f2Form = (fn: string, operation: Operation): Form => ({
  curve: checkOperationCurve(fn, operation),
  storeStatuses: oneStatus(ecdh.ECDH_STATUS_KEYSTORE_ERROR),
  zero: ecdh.ECDH_STATUS_PRIVATE_KEY_ZERO,
  smallOrder: ecdh.ECDH_STATUS_POINT_AT_INFINITY,
});

export function byteOrderOf(fn: string, { keyMaterialEndianness }: Operation): points.ByteOrder {
  const endianness = checkEnum(fn, 'operation.keyMaterialEndianness', keyMaterialEndianness, 'byte order', [
    ecdh.ECDH_BIG_ENDIAN_KEY,
    ecdh.ECDH_LITTLE_ENDIAN_KEY,
  ]);
  return endianness === ecdh.ECDH_BIG_ENDIAN_KEY ? 'big' : 'little';
}

/** Says what a point must look like, and names the other format if the key has that format's length. */
export function faultOfFormat(
  name: string,
  curve: ECCParams_CurveParams,
  length: number,
  order: points.ByteOrder,
  hint: string | null,
): string {
  const other = order === 'big' ? 'little' : 'big';
  const sentences = [hints.pointFormatFault(name, curve, length, order)];
  if (hint !== null) sentences.push(hint);
  if (length === points.pointLength(curve, other)) {
    sentences.push(`If the keys are ${other}-endian, set keyMaterialEndianness to ${CONSTANTS[other]}`);
  }
  return sentences.join('. ');
}

/** One call's arguments, and the checks that need no accelerator. */
class Call {
  readonly curve: ECCParams_CurveParams;
  readonly order: points.ByteOrder;
  readonly mine: Argument;
  readonly output: Argument;
  private readonly inputs: Argument[] = [];
  private pending: PendingKey | null = null;
  /** The private key, if only the HSM has it. */
  private asset: HsmKey | null = null;
  /** Undefined if the output is a whole point, as it always is in the key store. */
  private readonly format: SecretFormat | undefined;

  constructor(
    readonly fn: string,
    readonly operation: Operation,
    private readonly form: Form,
    outputName: 'myPublicKey' | 'sharedSecret',
    format?: SecretFormat,
  ) {
    this.curve = form.curve;
    this.order = byteOrderOf(fn, operation);
    this.mine = this.input('myPrivateKey');
    this.output = this.argument(outputName);
    checkWritable(fn, outputName, this.output.key);
    this.format = baseEncoding(this.output.key) === CryptoKey_BLANK_KEYSTORE ? undefined : format;
  }

  input(name: string): Argument {
    const input = this.argument(name);
    this.inputs.push(input);
    return input;
  }

  private argument(name: string): Argument {
    return { name, key: checkKey(this.fn, `operation.${name}`, Reflect.get(this.operation, name)) };
  }

  bytesOf({ name, key, stored }: Argument): Uint8Array {
    return stored ?? checkMaterial(this.fn, name, key);
  }

  /** Checks the kind of each key, fetches stored inputs, and prepares an output for the store. Null, or an error status. */
  openKeys(): number | null {
    const { fn, curve, order, inputs, output } = this;
    const wrongKind = this.faultOfKind();
    if (wrongKind !== null) return callRejected(fn, ecdh.ECDH_STATUS_ERROR, wrongKind);
    for (const input of inputs.filter(({ key }) => baseEncoding(key) === CryptoKey_KEYSTORE)) {
      const use = forEcdh(input === this.mine ? 'private' : 'public', curve, order);
      const bytes = fetchOperand(fn, input.name, input.key, use, this.form.storeStatuses);
      if (typeof bytes === 'number') return bytes;
      if ('asset' in bytes) this.asset = bytes;
      else input.stored = bytes;
    }
    if (baseEncoding(output.key) !== CryptoKey_BLANK_KEYSTORE) return null;
    const pending = prepareKey(fn, output.name, output.key, { curve, order }, ecdh.ECDH_STATUS_KEYSTORE_ERROR);
    if (typeof pending === 'number') return pending;
    this.pending = pending;
    output.stored = pending.bytes;
    return null;
  }

  /** Why the curve, or a key's encoding, cannot be used. */
  private faultOfKind(): string | null {
    const input = this.inputs.find(({ key }) => ![CryptoKey_PLAINTEXT, CryptoKey_KEYSTORE].includes(baseEncoding(key)));
    if (input)
      return `${input.name} is not a plaintext or stored key. Set it up with CryptoKeyPlaintext_initKey or KeyStore_PSA_initKey`;
    const encoding = baseEncoding(this.output.key);
    if (encoding !== CryptoKey_BLANK_PLAINTEXT && encoding !== CryptoKey_BLANK_KEYSTORE) {
      return `${this.output.name} is not a blank key. Call CryptoKeyPlaintext_initBlankKey or KeyStore_PSA_initBlankKey before each operation`;
    }
    if (points.isWeierstrass(this.curve) || points.isMontgomery(this.curve)) return null;
    return 'the curve is in neither Weierstrass nor Montgomery form. For X25519, use ECCParams_Curve25519';
  }

  /** A little-endian copy, or an asset. */
  privateKey(): HsmKey {
    return this.asset ?? points.decodeScalar(this.bytesOf(this.mine), this.order);
  }

  /** Why the length of the private key or of the output is wrong. */
  faultOfSize(): string | null {
    const { curve, order, mine, output, format } = this;
    const fault = this.asset === null ? hints.privateKeyLengthFault(mine.name, this.bytesOf(mine), curve.length) : null;
    if (fault !== null) return fault;
    const { length } = this.bytesOf(output);
    if (format) return format.lengthFault(curve, length);
    return length === points.pointLength(curve, order) ? null : faultOfFormat(output.name, curve, length, order, null);
  }

  /** The request that runs `work` and writes its point to the output. */
  request<Fault extends string>(
    backEnd: EcdhBackEnd,
    type: ecdh.ECDH_OperationType,
    work: Steps<points.Point | Fault | 'rejected'>,
    statusOf: (fault: Fault) => number,
  ): Request {
    const { fn, curve, order, output, pending, format } = this;
    const destination = this.bytesOf(output);
    function* steps(): Steps<number> {
      const result = yield* work;
      if (result === 'rejected') return callFailed(fn, ecdh.ECDH_STATUS_ERROR, hints.HSM_REJECTED);
      if (typeof result === 'string') return statusOf(result);
      backEnd.warnOfDifference(fn, curve, result);
      if (format) format.write(fn, destination, result.x, order);
      else destination.set(points.encodePoint(curve, result, order));
      if (pending !== null) return pending.store();
      markFilled(output.key);
      return ecdh.ECDH_STATUS_SUCCESS;
    }
    return { type, steps: steps(), inputs: this.inputs.map(({ name }) => name), outputs: [output.name] };
  }
}

export function generatePublicKey(
  backEnd: EcdhBackEnd,
  { fn }: Caller,
  operation: ecdh.ECDH_OperationGeneratePublicKey,
  form = f2Form(fn, operation),
): Request | number {
  const call = new Call(fn, operation, form, 'myPublicKey');
  const { curve, order, mine } = call;
  const rejected = call.openKeys();
  if (rejected !== null) return rejected;
  const wrongSize = call.faultOfSize();
  if (wrongSize !== null) return callRejected(fn, ecdh.ECDH_STATUS_INVALID_KEY_SIZE, wrongSize);
  const scalar = call.privateKey();
  if (form.zero !== null && !('asset' in scalar) && points.isZero(scalar)) {
    spendCycle(fn);
    return form.zero;
  }

  const work = backEnd.publicKey(curve, scalar);
  return call.request(backEnd, ecdh.ECDH_OPERATION_TYPE_GENERATE_PUBLIC_KEY, work, (fault) => {
    if (fault === 'infinity') {
      return callFailed(fn, ecdh.ECDH_STATUS_ERROR, "the curve's numbers do not agree. They must be little-endian");
    }
    const hint =
      'asset' in scalar ? null : hints.hintForScalar(mine.name, curve, points.encodeScalar(scalar, order), order);
    return hints.withHint(fn, ecdh.ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER, hint);
  });
}

export function computeSharedSecret(
  backEnd: EcdhBackEnd,
  { fn }: Caller,
  operation: ecdh.ECDH_OperationComputeSharedSecret,
  form = f2Form(fn, operation),
): Request | number {
  const call = new Call(fn, operation, form, 'sharedSecret', backEnd.secretFormat);
  const { curve, order, mine } = call;
  const theirs = call.input('theirPublicKey');
  const rejected = call.openKeys();
  if (rejected !== null) return rejected;
  const encoded = new Uint8Array(call.bytesOf(theirs));
  const hint = (): string | null => hints.hintForPoint(theirs.name, curve, encoded, order);
  const point = points.decodePoint(curve, encoded, order);
  if (point === null) {
    const reason = faultOfFormat(theirs.name, curve, encoded.length, order, hint());
    return callRejected(fn, ecdh.ECDH_STATUS_INVALID_KEY_SIZE, reason);
  }
  const wrongSize = call.faultOfSize();
  if (wrongSize !== null) return callRejected(fn, ecdh.ECDH_STATUS_INVALID_KEY_SIZE, wrongSize);
  const scalar = call.privateKey();
  if (!points.isMontgomery(curve) && !('asset' in scalar)) hints.warnOfScalar(fn, mine.name, curve, scalar);

  const work = backEnd.sharedSecret(curve, scalar, point);
  return call.request(backEnd, ecdh.ECDH_OPERATION_TYPE_COMPUTE_SHARED_SECRET, work, (fault) => {
    if (fault === 'offCurve') return hints.withHint(fn, ecdh.ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE, hint());
    if (points.isMontgomery(curve)) {
      const reason = `${theirs.name} has a small order, and gives no secret`;
      return callFailed(fn, form.smallOrder, reason);
    }
    const reason = `the product is at infinity: ${mine.name} is 0 or a multiple of the point's order`;
    return callFailed(fn, ecdh.ECDH_STATUS_ERROR, reason);
  });
}
