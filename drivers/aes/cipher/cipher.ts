// The rules that AESECB, AESCBC and AESCTR share: which call may follow which, and what each returns.
import { checkBytes, checkLength, checkStruct } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { SimulatorError } from '../../../hal/core/errors';
import { checkKey } from '../../cryptoutils/checks';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { baseEncoding, encodingFault, type HsmKey } from '../../cryptoutils/encodings';
import {
  CALLBACK,
  callFailed,
  callRejected,
  POLLING,
  spendCycle,
  type Client,
  type Job,
  type MayBlock,
  type Steps,
} from '../../framework';
import { forCipher } from '../../keys/crypto-key/key-uses';
import { storedAesKey, type StoredKey } from '../../keys/crypto-key/stored-key';
import { checksBuffers, guarded, type Member } from '../../monitors/buffers';
import { leading, materialOf, watchKeyBetweenCalls } from '../../monitors/keys';
import { beginEncryption, recording, type Encryption } from '../../monitors/nonces';
import { BLOCK_BYTES, chainBytes, type CipherMode, type CipherTask } from '../back-end';
import { CIPHER_BACK_ENDS } from '../back-ends';
import { checkKeyBytes, checkOverlap, copyKey, readBlock } from '../checks';
import { AES_STATUS_CANCELED, AES_STATUS_ERROR, AES_STATUS_FEATURE_NOT_SUPPORTED, AES_STATUS_SUCCESS } from '../types';
import { fitStoredKey, keyForJob, refuseUnaligned, unitOf, warnIfBeyondDma, type AesUnit } from '../units';

export type Direction = 'encrypt' | 'decrypt';
export type Call = 'oneStep' | 'addData' | 'finalize';

/** What every operation struct has. */
export interface Operation {
  readonly input: Uint8Array | null;
  readonly output: Uint8Array | null;
  readonly inputLength: number;
}

/** What sets one mode's driver apart. `O` is its one-step operation. */
export interface CipherRules<O> {
  readonly mode: CipherMode;
  /** Whether a message may end in part of a block. */
  readonly endsAnywhere: boolean;
  /** The encodings of keys in buffers that it takes. */
  readonly encodings: readonly number[];
  /** The operation type that a callback is given. */
  readonly types: Readonly<Record<Call, Readonly<Record<Direction, number>>>>;
  /** Checks and copies a one-step operation's IV or counter. */
  chainOf(fn: string, operation: O): Uint32Array | null;
}

/** A message, from its setup to its last byte. A one-step call has one of its own. */
interface Message {
  readonly direction: Direction;
  readonly key: CryptoKey;
  readonly unit: AesUnit;
  readonly stored: StoredKey | null;
  chain: Uint32Array | null;
  /** For the optional checks. */
  readonly encryption: Encryption | null;
  readonly watchKey?: (fn: string) => void;
}

/** One call's checked buffers. */
type Data = Pick<CipherTask, 'input' | 'output'>;

function readData(fn: string, operation: Operation, length: number): Data {
  const input = checkBytes(fn, 'operation.input', operation.input, length);
  const output = checkBytes(fn, 'operation.output', operation.output, length);
  checkOverlap(fn, input, output, length);
  return { input, output };
}

function recordingCounter(
  fn: string,
  encryption: Encryption,
  task: CipherTask<HsmKey>,
  steps: Steps<number>,
): Steps<number> {
  const { key, chain, input, output, length } = task;
  return recording(steps, () => {
    const commit = encryption.counter(fn, key, chainBytes(chain as Uint32Array), 0, input.subarray(0, length));
    return () => commit(output);
  });
}

/** The state of one open handle. */
export class Cipher<O extends Operation & { readonly key: CryptoKey | null }> {
  /** The segmented operation that is under way. */
  private message: Message | null = null;
  /** What cut the last operation short. Segmented calls repeat it until another operation begins. */
  private failure: number | null = null;

  constructor(
    private readonly rules: CipherRules<O>,
    readonly client: Client,
    private readonly callback: (status: number, operation: object, type: number) => void,
  ) {}

  oneStep(fn: string, direction: Direction, operation: O): MayBlock<number> {
    const length = checkLength(fn, 'operation.inputLength', checkStruct(fn, 'operation', operation).inputLength);
    if (!this.accepts('oneStep', length)) return this.refuseLength(fn, 'oneStep', length);
    const key = checkKey(fn, 'operation.key', operation.key);
    const unit = unitOf(key);
    const [stored, chain] = [storedAesKey(fn, key), this.rules.chainOf(fn, operation)];
    const message = { direction, key, unit, stored, chain, encryption: this.encryptionOf(direction) };
    const data = readData(fn, operation, length);
    const task =
      this.refuseDirection(fn, direction, unit) ??
      refuseUnaligned(fn, unit, data) ??
      this.taskOf(fn, 'oneStep', message, data, length);
    if (this.message !== null || this.client.busy) return this.refuseBusy(fn);
    if (task === null) return this.refuseKey(fn, key);
    if (typeof task === 'number') return task;
    this.failure = null;
    return this.run(fn, 'oneStep', message, operation, task);
  }

  /** Begins a segmented operation. As with TI's drivers, the key's encoding is judged only when data arrives. */
  setup(fn: string, direction: Direction, key: CryptoKey, chain: Uint32Array | null): number {
    const unit = unitOf(checkKey(fn, 'key', key));
    const refusal = this.refuseDirection(fn, direction, unit);
    if (refusal !== null) {
      spendCycle(fn);
      return refusal;
    }
    if (this.rules.encodings.includes(baseEncoding(key))) checkKeyBytes(fn, key);
    if (this.message !== null || this.client.busy) return this.refuseBusy(fn);
    this.message = {
      direction,
      key: copyKey(key),
      unit,
      stored: storedAesKey(fn, key),
      chain,
      encryption: this.encryptionOf(direction),
      watchKey: watchKeyBetweenCalls(fn, key),
    };
    this.failure = null;
    return AES_STATUS_SUCCESS;
  }

  setIV(fn: string, iv: Uint8Array, ivLength: number): number {
    checkLength(fn, 'ivLength', ivLength);
    if (this.failure !== null) return this.failure;
    const message = this.segmented(fn);
    if (ivLength !== BLOCK_BYTES) return callFailed(fn, AES_STATUS_ERROR, `ivLength is ${ivLength}, and must be 16`);
    const chain = readBlock(fn, 'iv', iv);
    if (this.client.busy) return this.refuseBusy(fn);
    message.chain = chain;
    return AES_STATUS_SUCCESS;
  }

  segment(fn: string, call: 'addData' | 'finalize', operation: Operation): MayBlock<number> {
    const length = checkLength(fn, 'operation.inputLength', checkStruct(fn, 'operation', operation).inputLength);
    if (this.failure !== null) return this.failure;
    const message = this.segmented(fn);
    if (call === 'finalize' && length === 0) return this.finalizeEmpty(fn, message, operation);
    if (!this.accepts(call, length)) return this.refuseLength(fn, call, length);
    if (message.chain === null && this.rules.mode !== 'ECB') {
      throw new SimulatorError(
        'INVALID_STATE',
        `${fn}: there is no IV. Call AES${this.rules.mode}_setIV after the setup.`,
      );
    }
    const data = readData(fn, operation, length);
    const refusal = refuseUnaligned(fn, message.unit, data);
    if (refusal !== null) return refusal;
    const task = this.taskOf(fn, call, message, data, length);
    if (typeof task === 'number') return this.fail(task);
    if (task !== null) return this.run(fn, call, message, operation, task);
    this.fail(AES_STATUS_FEATURE_NOT_SUPPORTED);
    return this.refuseKey(fn, message.key);
  }

  cancel(): number {
    this.fail(AES_STATUS_CANCELED);
    this.client.cancel();
    return AES_STATUS_SUCCESS;
  }

  /** Checks the key. Null if the key's encoding is not supported; a status if the store refuses. */
  private taskOf(
    fn: string,
    call: Call,
    message: Message,
    { input, output }: Data,
    length: number,
  ): CipherTask<HsmKey> | number | null {
    if (message.stored === null && !this.rules.encodings.includes(baseEncoding(message.key))) return null;
    const key = this.fetch(fn, message) ?? keyForJob(message.unit, checkKeyBytes(fn, message.key));
    if (typeof key === 'number') return key;
    return {
      mode: this.rules.mode,
      encrypt: message.direction === 'encrypt',
      key,
      chain: message.chain,
      continues: call === 'addData',
      input,
      output,
      length,
    };
  }

  private encryptionOf(direction: Direction): Encryption | null {
    return beginEncryption(direction === 'encrypt' && this.rules.mode === 'CTR');
  }

  private fetch(fn: string, { stored, direction, unit }: Message): HsmKey | number | undefined {
    if (stored === null) return undefined;
    return fitStoredKey(fn, unit, stored.fetch(fn, forCipher(this.rules.mode, direction === 'encrypt')));
  }

  private run(
    fn: string,
    call: Call,
    message: Message,
    operation: Operation,
    task: CipherTask<HsmKey>,
  ): MayBlock<number> {
    const backEnd = CIPHER_BACK_ENDS[message.unit];
    if (this.client.settings.behavior !== POLLING) warnIfBeyondDma(fn, message.unit, task.length);
    message.watchKey?.(fn);
    const steps = backEnd.transform(fn, task);
    const job: Job = {
      steps: message.encryption === null ? steps : recordingCounter(fn, message.encryption, task, steps),
      end: (status) => {
        if (status !== AES_STATUS_SUCCESS) this.fail(status);
        else if (call === 'finalize') this.message = null;
      },
      abandon: () => {
        if (this.message === null || this.message === message) this.fail(AES_STATUS_CANCELED);
      },
      callBack: (status) => this.callback(status, operation, this.rules.types[call][message.direction]),
    };
    const watched = checksBuffers() ? guarded(fn, this.client, job, this.membersOf(call, message, operation)) : job;
    return this.client.run(fn, watched, backEnd.accelerator());
  }

  private membersOf(call: Call, { key }: Message, operation: Operation): Member[] {
    const { input, output, inputLength } = operation;
    const members: Member[] = [
      ['operation.input', leading(input, inputLength), 'read'],
      ['operation.output', leading(output, inputLength), 'written'],
      [call === 'oneStep' ? 'operation.key' : 'the key', materialOf(key), 'copied'],
    ];
    if (call !== 'oneStep' || this.rules.mode === 'ECB') return members;
    const chain = this.rules.mode === 'CTR' ? 'initialCounter' : 'iv';
    return [...members, [`operation.${chain}`, leading(Reflect.get(operation, chain), BLOCK_BYTES), 'copied']];
  }

  /** A finalize with no data needs no engine. */
  private finalizeEmpty(fn: string, message: Message, operation: Operation): number {
    const key = this.fetch(fn, message);
    if (typeof key === 'number') return this.fail(key);
    if (this.client.busy) {
      machine().diagnose(
        'ENGINE_BUSY',
        `${fn} succeeded, but the last data is still being worked on, so the output is not ready. Wait for that call's callback first.`,
      );
    }
    this.message = null;
    if (this.client.settings.behavior === CALLBACK) {
      this.callback(AES_STATUS_SUCCESS, operation, this.rules.types.finalize[message.direction]);
    }
    return AES_STATUS_SUCCESS;
  }

  private segmented(fn: string): Message {
    if (this.message !== null) return this.message;
    const driver = `AES${this.rules.mode}`;
    throw new SimulatorError(
      'INVALID_STATE',
      `${fn}: no segmented operation is under way. Call ${driver}_setupEncrypt or ${driver}_setupDecrypt first.`,
    );
  }

  private fail(status: number): number {
    this.message = null;
    this.failure = status;
    return status;
  }

  private needsWholeBlocks(call: Call): boolean {
    return call === 'addData' || !this.rules.endsAnywhere;
  }

  private accepts(call: Call, length: number): boolean {
    return length > 0 && (length % BLOCK_BYTES === 0 || !this.needsWholeBlocks(call));
  }

  private refuseLength(fn: string, call: Call, length: number): number {
    const wanted = this.needsWholeBlocks(call) ? 'one or more whole blocks of 16 bytes' : 'at least 1';
    return callFailed(fn, AES_STATUS_ERROR, `operation.inputLength is ${length}, and must be ${wanted}`);
  }

  private refuseKey(fn: string, key: CryptoKey): number {
    return callFailed(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, encodingFault(key));
  }

  /** Null unless the mode needs the inverse cipher, and the unit has none. */
  private refuseDirection(fn: string, direction: Direction, unit: AesUnit): number | null {
    if (unit !== 'LAES' || direction === 'encrypt' || this.rules.mode === 'CTR') return null;
    const mend = 'Set the key up for the HSM, with CryptoKeyPlaintextHSM_initKey or KeyStore_PSA_initKeyHSM';
    return callFailed(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, `the LAES engine cannot decrypt. ${mend}`);
  }

  private refuseBusy(fn: string): number {
    const mend = this.client.busy ? 'Wait for it to end' : 'Finalize it first';
    return callRejected(fn, AES_STATUS_ERROR, `the handle has an unfinished operation. ${mend}`);
  }
}
