// The rules of one-step CCM and GCM, and of cancelling.
import { checkLength, checkStruct } from '../../../hal/core/arguments';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { spendCycle, type Client, type MayBlock } from '../../framework';
import { checksBuffers, type Member } from '../../monitors/buffers';
import { materialOf } from '../../monitors/keys';
import { beginEncryption } from '../../monitors/nonces';
import { BLOCK_BYTES } from '../back-end';
import { AEAD_BACK_ENDS } from '../back-ends';
import type { Direction } from '../cipher/cipher';
import { runTagJob } from '../tag-job';
import { AES_STATUS_ERROR, AES_STATUS_SUCCESS } from '../types';
import { unitOf } from '../units';
import {
  checkAeadKey,
  readAad,
  readMac,
  readPayload,
  type AadOperation,
  type FinalOperation,
  type ModeRules,
} from './aead-checks';
import {
  fetchAeadKey,
  forAead,
  macForJob,
  membersOf,
  refusePayload,
  rereadsNonce,
  usingNonce,
  warnOfPayload,
} from './aead-engines';
import { AeadSegments } from './aead-segments';

/** What both modes' one-step operations have. */
export interface AeadOperation extends AadOperation, FinalOperation {
  readonly key: CryptoKey | null;
}

/** `O` is the mode's one-step operation. */
export interface AeadRules<O> extends ModeRules {
  /** Checks the nonce or IV, and gives exactly its bytes, or the status that refuses it. */
  nonceOf(fn: string, operation: O): Uint8Array | number;
}

/** The state of one open handle. */
export class Aead<O extends AeadOperation> {
  readonly segments: AeadSegments;

  constructor(
    private readonly rules: AeadRules<O>,
    readonly client: Client,
    private readonly callback: (status: number, operation: object, type: number) => void,
  ) {
    this.segments = new AeadSegments(rules, client, callback);
  }

  oneStep(fn: string, direction: Direction, operation: O): MayBlock<number> {
    const { mode, types } = this.rules;
    checkLength(fn, 'operation.inputLength', checkStruct(fn, 'operation', operation).inputLength);
    const nonce = this.rules.nonceOf(fn, operation);
    if (typeof nonce === 'number') return nonce;
    const given = checkAeadKey(fn, 'operation.key', operation.key);
    const unit = unitOf(operation.key as CryptoKey);
    const aad = readAad(fn, operation);
    const payload = readPayload(fn, operation);
    const mac = readMac(fn, operation, payload.output, this.rules);
    const refusal = refusePayload(fn, unit, payload) ?? this.segments.makeWay(fn);
    if (refusal !== null) return refusal;

    const encrypt = direction === 'encrypt';
    const key = fetchAeadKey(fn, unit, given, () => forAead(mode, encrypt, mac.length));
    if (typeof key === 'number') return key;
    warnOfPayload(fn, unit, this.client, payload);
    const tag = new Uint8Array(BLOCK_BYTES);
    const task = { mode, encrypt, key, nonce: new Uint8Array(nonce), aad, ...payload, macLength: mac.length, tag };
    const backEnd = AEAD_BACK_ENDS[unit];
    const members: Member[] | null = checksBuffers()
      ? [
          ...membersOf(unit, encrypt, { aad, mac, ...payload }),
          ['operation.key', materialOf(operation.key as CryptoKey), 'copied'],
          [`operation.${this.rules.nonce.name}`, nonce, rereadsNonce(mode, unit) ? 'read' : 'copied'],
        ]
      : null;
    return runTagJob(
      fn,
      this.client,
      usingNonce(fn, beginEncryption(encrypt), task, backEnd.transform(fn, task)),
      { tag, mac: macForJob(unit, encrypt, mac), verifies: !encrypt, members },
      { callBack: (status) => this.callback(status, operation, types.oneStep[direction]) },
      backEnd.accelerator(),
    );
  }

  cancel(fn: string): number {
    if (!this.client.busy && !this.segments.underWay) {
      spendCycle(fn);
      return AES_STATUS_ERROR;
    }
    this.segments.cancel();
    this.client.cancel();
    return AES_STATUS_SUCCESS;
  }
}
