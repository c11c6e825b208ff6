// The rules of ECDH's API, whatever the chip: what is checked, in which order, and what each outcome is called.
import { checkEnum, checkStruct } from '../../hal/core/arguments';
import { checkKey } from '../cryptoutils/checks';
import {
  CryptoKey_BLANK_KEYSTORE,
  CryptoKey_BLANK_PLAINTEXT,
  CryptoKey_KEYSTORE,
  CryptoKey_PLAINTEXT,
  type CryptoKey,
} from '../cryptoutils/CryptoKey';
import { checkCurve, checkMaterial } from '../cryptoutils/ecc/checks';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import type { Point } from '../cryptoutils/ecc/points';
import * as points from '../cryptoutils/ecc/points';
import { baseEncoding, markFilled, type HsmKey } from '../cryptoutils/encodings';
import { HSM_REFUSED } from '../ecc/cc27xx/hsm-steps';
import { hintForPoint, hintForScalar, hintForWrapping, refused, warnOfScalar } from '../ecc/hints';
import { callFailed, checkWritable, driverCall, type Client, type Job, type MayBlock, type Steps } from '../framework';
import { forEcdh } from '../keys/crypto-key/key-uses';
import { prepareKey, type PendingKey } from '../keys/crypto-key/pending-key';
import { fetchOperand, oneStatus } from '../keys/crypto-key/stored-key';
import { guardedOnCurve } from '../monitors/keys';
import type { EcdhBackEnd } from './back-end';
import * as ecdh from './types';

type Operation = ecdh.ECDH_OperationGeneratePublicKey | ecdh.ECDH_OperationComputeSharedSecret;
type Notify = (status: number, operation: ecdh.ECDH_Operation, type: ecdh.ECDH_OperationType) => void;

interface Argument {
  readonly name: string;
  readonly key: CryptoKey;
  /** The bytes that come from the key store, or go to it. */
  stored?: Uint8Array;
}

const CONSTANTS = { big: 'ECDH_BIG_ENDIAN_KEY', little: 'ECDH_LITTLE_ENDIAN_KEY' };

const MEMBERS = {
  [ecdh.ECDH_OPERATION_TYPE_GENERATE_PUBLIC_KEY]: { inputs: ['myPrivateKey'], outputs: ['myPublicKey'] },
  [ecdh.ECDH_OPERATION_TYPE_COMPUTE_SHARED_SECRET]: {
    inputs: ['myPrivateKey', 'theirPublicKey'],
    outputs: ['sharedSecret'],
  },
};

/** One call's arguments, and the refusals that need no accelerator. */
class Call {
  readonly curve: ECCParams_CurveParams;
  readonly order: points.ByteOrder;
  readonly mine: Argument;
  readonly output: Argument;
  pending: PendingKey | null = null;
  /** The private key, if only the HSM has it. */
  private asset: HsmKey | null = null;

  constructor(
    readonly fn: string,
    readonly operation: Operation,
    outputName: 'myPublicKey' | 'sharedSecret',
  ) {
    const { curve, keyMaterialEndianness } = checkStruct(fn, 'operation', operation);
    this.curve = checkCurve(fn, 'operation.curve', curve);
    const endianness = checkEnum(fn, 'operation.keyMaterialEndianness', keyMaterialEndianness, 'byte order', [
      ecdh.ECDH_BIG_ENDIAN_KEY,
      ecdh.ECDH_LITTLE_ENDIAN_KEY,
    ]);
    this.order = endianness === ecdh.ECDH_BIG_ENDIAN_KEY ? 'big' : 'little';
    this.mine = this.argument('myPrivateKey');
    this.output = this.argument(outputName);
    checkWritable(fn, outputName, this.output.key);
  }

  argument(name: string): Argument {
    return { name, key: checkKey(this.fn, `operation.${name}`, Reflect.get(this.operation, name)) };
  }

  bytesOf({ name, key, stored }: Argument): Uint8Array {
    return stored ?? checkMaterial(this.fn, name, key);
  }

  /** Fetches the inputs that are in the key store, and prepares an output that goes there. Null unless it refuses. */
  useStore(...inputs: Argument[]): number | null {
    const { fn, curve, order, output } = this;
    const failure = ecdh.ECDH_STATUS_KEYSTORE_ERROR;
    for (const input of inputs.filter(({ key }) => baseEncoding(key) === CryptoKey_KEYSTORE)) {
      const use = forEcdh(input === this.mine ? 'private' : 'public', curve, order);
      const bytes = fetchOperand(fn, input.name, input.key, use, oneStatus(failure));
      if (typeof bytes === 'number') return bytes;
      if ('asset' in bytes) this.asset = bytes;
      else input.stored = bytes;
    }
    if (baseEncoding(output.key) !== CryptoKey_BLANK_KEYSTORE) return null;
    const pending = prepareKey(fn, output.name, output.key, { curve, order }, failure);
    if (typeof pending === 'number') return pending;
    this.pending = pending;
    output.stored = pending.bytes;
    return null;
  }

  /** Why the curve, or a key's encoding, cannot be used. */
  faultOfKind(...inputs: Argument[]): string | null {
    const input = inputs.find(({ key }) => ![CryptoKey_PLAINTEXT, CryptoKey_KEYSTORE].includes(baseEncoding(key)));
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

  faultOfPrivateKey(): string | null {
    if (this.asset !== null) return null;
    const [{ name }, bytes, { length }] = [this.mine, this.bytesOf(this.mine), this.curve];
    if (bytes.length === length) return null;
    return hintForWrapping(name, bytes, 'private') ?? `${name} has ${bytes.length} bytes, and must have ${length}`;
  }

  faultOfOutput(): string | null {
    const { length } = this.bytesOf(this.output);
    return length === points.pointLength(this.curve, this.order) ? null : this.describeMisfit(this.output, null);
  }

  /** Says what a point should look like, and names the other format if the key has its length. */
  describeMisfit(argument: Argument, advice: string | null): string {
    const { curve, order } = this;
    const { length } = this.bytesOf(argument);
    const other = order === 'big' ? 'little' : 'big';
    const found = length === points.pointLength(curve, order) ? 'does not start with 0x04' : `has ${length} bytes`;
    const sentences = [`${argument.name} ${found}, and must be ${points.describePoint(curve, order)}`];
    if (advice !== null) sentences.push(advice);
    if (length === points.pointLength(curve, other)) {
      sentences.push(`If the keys are ${other}-endian, set keyMaterialEndianness to ${CONSTANTS[other]}`);
    }
    return sentences.join('. ');
  }

  refuse(status: number, reason: string | null): number {
    return driverCall(this.fn, () => refused(this.fn, status, reason));
  }
}

/** An open handle. */
export class Agreement {
  constructor(
    private readonly backEnd: EcdhBackEnd,
    readonly client: Client,
    private readonly notify: Notify,
  ) {}

  generatePublicKey(fn: string, operation: ecdh.ECDH_OperationGeneratePublicKey): MayBlock<number> {
    const call = new Call(fn, operation, 'myPublicKey');
    const { curve, order, mine } = call;
    const wrongKind = call.faultOfKind(mine);
    if (wrongKind !== null) return call.refuse(ecdh.ECDH_STATUS_ERROR, wrongKind);
    const refusal = call.useStore(mine);
    if (refusal !== null) return refusal;
    const wrongSize = call.faultOfPrivateKey() ?? call.faultOfOutput();
    if (wrongSize !== null) return call.refuse(ecdh.ECDH_STATUS_INVALID_KEY_SIZE, wrongSize);
    const scalar = call.privateKey();
    if (!('asset' in scalar) && points.isZero(scalar)) return call.refuse(ecdh.ECDH_STATUS_PRIVATE_KEY_ZERO, null);

    const steps = this.backEnd.publicKey(curve, scalar);
    return this.run(call, ecdh.ECDH_OPERATION_TYPE_GENERATE_PUBLIC_KEY, steps, (fault) => {
      if (fault === 'infinity') {
        return callFailed(fn, ecdh.ECDH_STATUS_ERROR, "the curve's numbers do not agree. They must be little-endian");
      }
      const advice =
        'asset' in scalar ? null : hintForScalar(mine.name, curve, points.encodeScalar(scalar, order), order);
      return refused(fn, ecdh.ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER, advice);
    });
  }

  computeSharedSecret(fn: string, operation: ecdh.ECDH_OperationComputeSharedSecret): MayBlock<number> {
    const call = new Call(fn, operation, 'sharedSecret');
    const { curve, order, mine } = call;
    const theirs = call.argument('theirPublicKey');
    const wrongKind = call.faultOfKind(mine, theirs);
    if (wrongKind !== null) return call.refuse(ecdh.ECDH_STATUS_ERROR, wrongKind);
    const refusal = call.useStore(mine, theirs);
    if (refusal !== null) return refusal;
    const encoded = new Uint8Array(call.bytesOf(theirs));
    const advise = (): string | null => hintForPoint(theirs.name, curve, encoded, order);
    const point = points.decodePoint(curve, encoded, order);
    if (point === null) return call.refuse(ecdh.ECDH_STATUS_INVALID_KEY_SIZE, call.describeMisfit(theirs, advise()));
    const wrongSize = call.faultOfPrivateKey() ?? call.faultOfOutput();
    if (wrongSize !== null) return call.refuse(ecdh.ECDH_STATUS_INVALID_KEY_SIZE, wrongSize);
    const scalar = call.privateKey();
    if (!points.isMontgomery(curve) && !('asset' in scalar)) warnOfScalar(fn, mine.name, curve, scalar);

    const steps = this.backEnd.sharedSecret(curve, scalar, point);
    return this.run(call, ecdh.ECDH_OPERATION_TYPE_COMPUTE_SHARED_SECRET, steps, (fault) => {
      if (fault === 'offCurve') return refused(fn, ecdh.ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE, advise());
      if (points.isMontgomery(curve)) {
        return callFailed(
          fn,
          ecdh.ECDH_STATUS_POINT_AT_INFINITY,
          `${theirs.name} has a small order, and gives no secret`,
        );
      }
      return callFailed(
        fn,
        ecdh.ECDH_STATUS_ERROR,
        `the product is at infinity: ${mine.name} is 0 or a multiple of the point's order`,
      );
    });
  }

  private run<Fault extends string>(
    call: Call,
    type: ecdh.ECDH_OperationType,
    work: Steps<Point | Fault | 'rejected'>,
    statusOf: (fault: Fault) => number,
  ): MayBlock<number> {
    const { fn, curve, order, operation, output } = call;
    const { backEnd } = this;
    const destination = call.bytesOf(output);
    function* steps(): Steps<number> {
      const result = yield* work;
      if (result === 'rejected') return callFailed(fn, ecdh.ECDH_STATUS_ERROR, HSM_REFUSED);
      if (typeof result === 'string') return statusOf(result);
      backEnd.warnOfDifference(fn, curve, result);
      destination.set(points.encodePoint(curve, result, order));
      if (call.pending !== null) return call.pending.store();
      markFilled(output.key);
      return ecdh.ECDH_STATUS_SUCCESS;
    }
    const union = { generatePublicKey: operation, computeSharedSecret: operation } as ecdh.ECDH_Operation;
    const job: Job = { steps: steps(), callBack: (status) => this.notify(status, union, type) };
    return this.client.run(fn, guardedOnCurve(fn, this.client, job, operation, MEMBERS[type]));
  }
}
