// The rules that AESECB, AESCBC and AESCTR share: which call may follow which, and what each returns.
// A call reads its operation into a CipherRequest. `run` gives that to a back end, and runs the back end's steps as a job.
import { checkBytes, checkLength } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { SimulatorError } from '../../../hal/core/errors';
import { checkKey } from '../../cryptoutils/checks';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { hasF3Drivers } from '../../cryptoutils/differences';
import { baseEncoding, encodingFault } from '../../cryptoutils/encodings';
import {
  CALLBACK,
  callFailed,
  callRejected,
  SUCCESS,
  withAccelerator,
  type Client,
  type Driver,
  type Job,
  type JobParams,
  type MayBlock,
  type Steps,
} from '../../framework';
import { forCipher, type KeyUse } from '../../keys/crypto-key/key-uses';
import { guarded, watches, type Member } from '../../monitors/buffers';
import { leading, materialOf } from '../../monitors/keys';
import { beginEncryption, recording, type Encryption } from '../../monitors/nonces';
import { checkFilled } from '../../monitors/unfilled';
import { acceleratorsOf, backEndFor, BLOCK_BYTES, chainBytes } from '../back-end';
import type { BackEnds, CipherBackEnd, CipherMode, CipherRequest } from '../back-end';
import { AESCC26XX } from '../cc26x2/AESCC26XX';
import { AESLPF3 } from '../cc27xx/AESLPF3';
import { AESLPF3HSM } from '../cc27xx/AESLPF3HSM';
import { checkAligned, checkOverlap, EMPTY, inputLengthOf, readBlock, type Operation } from '../checks';
import { AesHandle, type Direction } from '../handle';
import { AesKey, checkKeyBytes } from '../key';
import {
  AES_STATUS_CANCELED,
  AES_STATUS_ERROR,
  AES_STATUS_FEATURE_NOT_SUPPORTED,
  type AESCommon_Config,
} from '../types';

export const CIPHER_BACK_ENDS: BackEnds<CipherBackEnd> = { CC2652R: [AESCC26XX], CC2745R10: [AESLPF3, AESLPF3HSM] };

type Call = 'oneStep' | 'addData' | 'finalize';
type OneStepOperation = Operation & { readonly key: CryptoKey | null };

/** How one mode's driver differs from the others. `O` is its one-step operation. */
interface CipherRules<O> {
  readonly mode: CipherMode;
  /** Whether a message may end in part of a block. */
  readonly endsAnywhere: boolean;
  /** The encodings of keys in buffers that it takes. */
  readonly encodings: readonly number[];
  /** The operation type that a callback is given. */
  readonly types: Readonly<Record<Call, Readonly<Record<Direction, number>>>>;
  /** Checks and copies a one-step operation's IV or counter. */
  chainOf(fn: string, operation: O): Uint32Array | null;
  /** Turns the caller's operation into the callback's argument, if that is a union. */
  readonly toUnion?: (operation: object) => object;
}

/** What a segmented operation keeps between its calls. */
interface Message {
  readonly encrypt: boolean;
  readonly key: AesKey<CipherBackEnd>;
  chain: Uint32Array | null;
  /** For the `nonces` check. */
  readonly encryption: Encryption | null;
}

/** The driver of one mode. `P` is its params and `O` its one-step operation. */
export function cipherDriver<P extends JobParams, O extends OneStepOperation>(
  rules: CipherRules<O>,
  defaults: Readonly<P>,
): Driver<AESCommon_Config, P | null, Cipher<O>> {
  return withAccelerator({
    name: `AES${rules.mode}`,
    defaults,
    accelerators: () => acceleratorsOf(CIPHER_BACK_ENDS),
    cancelRules: { status: AES_STATUS_CANCELED, callsBackLocked: true },
    create: (_fn, config: AESCommon_Config, params, client) => new Cipher(rules, config, params, client),
  });
}

const keyUse = ({ mode, encrypt }: Pick<CipherRequest, 'mode' | 'encrypt'>): KeyUse => forCipher(mode, encrypt);

function checkBuffers(fn: string, backEnd: CipherBackEnd, { input, output }: CipherRequest): number {
  return checkAligned(fn, backEnd, 'input', input) || checkAligned(fn, backEnd, 'output', output);
}

const rejectEncoding = (fn: string, key: CryptoKey): number =>
  callFailed(fn, hasF3Drivers() ? AES_STATUS_ERROR : AES_STATUS_FEATURE_NOT_SUPPORTED, encodingFault(key));

/** The same steps, which record the counter blocks that they use. */
function recordingCounter(
  fn: string,
  encryption: Encryption,
  request: CipherRequest,
  steps: Steps<number>,
): Steps<number> {
  const { key, chain, input, output, length } = request;
  return recording(steps, () => {
    const commit = encryption.counter(fn, key, chainBytes(chain as Uint32Array), 0, input.subarray(0, length));
    return () => commit(output);
  });
}

export class Cipher<O extends OneStepOperation> extends AesHandle<Message> {
  constructor(
    private readonly rules: CipherRules<O>,
    config: AESCommon_Config,
    params: JobParams,
    client: Client,
  ) {
    super(config, params, client, rules.toUnion);
  }

  oneStep(fn: string, direction: Direction, operation: O): MayBlock<number> {
    const length = inputLengthOf(fn, operation);
    if (!this.takesLength('oneStep', length)) return this.rejectLength(fn, 'oneStep', length);
    const struct = checkKey(fn, 'operation.key', operation.key);
    const backEnd = backEndFor(CIPHER_BACK_ENDS, struct);
    const key = new AesKey(fn, struct, backEnd);
    const encrypt = direction === 'encrypt';
    const request = this.readRequest(fn, operation, encrypt, this.rules.chainOf(fn, operation), false);
    const takesKey = this.takesKey(key);
    const fault = this.directionFault(backEnd, encrypt);
    let status = fault ? callFailed(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, fault) : checkBuffers(fn, backEnd, request);
    if (status === SUCCESS && takesKey) status = key.loadInto(fn, request, keyUse);
    if (this.unfinished) return this.rejectUnfinished(fn);
    if (status !== SUCCESS) return status;
    if (!takesKey) return rejectEncoding(fn, struct);
    this.failure = null;
    return this.run(fn, 'oneStep', operation, key, request, null);
  }

  /** Begins a segmented operation. As with TI's drivers, the key's encoding is checked only when data arrives. */
  setup(fn: string, direction: Direction, struct: CryptoKey, chain: Uint32Array | null): number {
    const backEnd = backEndFor(CIPHER_BACK_ENDS, checkKey(fn, 'key', struct));
    const encrypt = direction === 'encrypt';
    const fault = this.directionFault(backEnd, encrypt);
    if (fault) return callRejected(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, fault);
    if (this.rules.encodings.includes(baseEncoding(struct))) checkKeyBytes(fn, struct, backEnd);
    if (this.unfinished) return this.rejectUnfinished(fn);
    const key = new AesKey(fn, struct, backEnd).keep(fn);
    this.message = { encrypt, key, chain, encryption: this.encryptionOf(encrypt) };
    this.failure = null;
    return SUCCESS;
  }

  setIV(fn: string, iv: Uint8Array, ivLength: number): number {
    checkLength(fn, 'ivLength', ivLength);
    if (this.failure !== null) return this.failure;
    const message = this.requireMessage(fn);
    if (ivLength !== BLOCK_BYTES) return callFailed(fn, AES_STATUS_ERROR, `ivLength is ${ivLength}, and must be 16`);
    const chain = readBlock(fn, 'iv', iv);
    if (this.client.busy) return this.rejectUnfinished(fn);
    checkFilled(fn, 'iv', iv.subarray(0, BLOCK_BYTES));
    message.chain = chain;
    return SUCCESS;
  }

  segment(fn: string, call: 'addData' | 'finalize', operation: Operation): MayBlock<number> {
    const length = inputLengthOf(fn, operation);
    if (this.failure !== null) return this.failure;
    const message = this.requireMessage(fn);
    const { encrypt, key, chain } = message;
    const { mode } = this.rules;
    if (call === 'finalize' && length === 0) return this.finalizeEmpty(fn, message, operation);
    if (!this.takesLength(call, length)) return this.rejectLength(fn, call, length);
    if (chain === null && mode !== 'ECB') {
      throw new SimulatorError('INVALID_STATE', `${fn}: there is no IV. Call AES${mode}_setIV after the setup.`);
    }
    const request = this.readRequest(fn, operation, encrypt, chain, call === 'addData');
    const alignment = checkBuffers(fn, key.backEnd, request);
    if (alignment !== SUCCESS) return alignment;
    const status = this.takesKey(key) ? key.loadInto(fn, request, keyUse) : rejectEncoding(fn, key.struct);
    return status === SUCCESS ? this.run(fn, call, operation, key, request, message) : this.fail(status);
  }

  /** Checks the buffers of an operation whose length has been checked. The request has no key yet. */
  private readRequest(
    fn: string,
    operation: Operation,
    encrypt: boolean,
    chain: Uint32Array | null,
    continues: boolean,
  ): CipherRequest {
    const length = operation.inputLength;
    const input = checkBytes(fn, 'operation.input', operation.input, length);
    const output = checkBytes(fn, 'operation.output', operation.output, length);
    checkOverlap(fn, input, output, length);
    return { mode: this.rules.mode, encrypt, key: EMPTY, chain, continues, input, output, length };
  }

  /** @param message - Null for a one-step call. */
  private run(
    fn: string,
    call: Call,
    operation: Operation,
    key: AesKey<CipherBackEnd>,
    request: CipherRequest,
    message: Message | null,
  ): MayBlock<number> {
    this.warnBeforeRun(fn, key, request.length);
    const steps = key.backEnd.transform(fn, request);
    const encryption = message === null ? this.encryptionOf(request.encrypt) : message.encryption;
    const job: Job = {
      steps: encryption === null ? steps : recordingCounter(fn, encryption, request, steps),
      end: (status) => this.endJob(status, call === 'finalize'),
      abandon: () => this.abandonJob(message),
      callBack: (status) => this.callBack(status, operation, this.typeOf(call, request.encrypt)),
    };
    const watched = watches(this.client, request.length)
      ? guarded(fn, this.client, job, this.membersOf(call, key.struct, operation))
      : job;
    return this.client.run(fn, watched, key.backEnd.accelerator());
  }

  /** A finalize with no data needs no accelerator. A stored key must still exist. */
  private finalizeEmpty(fn: string, { encrypt, key }: Message, operation: Operation): number {
    const status = key.stored ? key.loadInto(fn, { mode: this.rules.mode, encrypt, key: EMPTY }, keyUse) : SUCCESS;
    if (status !== SUCCESS) return this.fail(status);
    if (this.client.busy) {
      machine().diagnose(
        'ENGINE_BUSY',
        `${fn} succeeded, but the last data is still being worked on, so the output is not ready. Wait for that call's callback first.`,
      );
    }
    this.dropMessage();
    if (this.client.settings.behavior === CALLBACK) this.callBack(SUCCESS, operation, this.typeOf('finalize', encrypt));
    return SUCCESS;
  }

  private membersOf(call: Call, key: CryptoKey, operation: Operation): Member[] {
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

  private typeOf(call: Call, encrypt: boolean): number {
    return this.rules.types[call][encrypt ? 'encrypt' : 'decrypt'];
  }

  private encryptionOf(encrypt: boolean): Encryption | null {
    return beginEncryption(encrypt && this.rules.mode === 'CTR');
  }

  private requireMessage(fn: string): Message {
    if (this.message !== null) return this.message;
    const setups = `AES${this.rules.mode}_setupEncrypt or AES${this.rules.mode}_setupDecrypt`;
    throw new SimulatorError('INVALID_STATE', `${fn}: no segmented operation is in progress. Call ${setups} first.`);
  }

  private takesKey({ stored, struct }: AesKey<CipherBackEnd>): boolean {
    return stored !== null || this.rules.encodings.includes(baseEncoding(struct));
  }

  /** CTR decrypts with the forward cipher, which every back end has. */
  private directionFault(backEnd: CipherBackEnd, encrypt: boolean): string | undefined {
    return encrypt || this.rules.mode === 'CTR' ? undefined : backEnd.decryptFault;
  }

  private needsWholeBlocks(call: Call): boolean {
    return call === 'addData' || !this.rules.endsAnywhere;
  }

  private takesLength(call: Call, length: number): boolean {
    return length > 0 && (length % BLOCK_BYTES === 0 || !this.needsWholeBlocks(call));
  }

  private rejectLength(fn: string, call: Call, length: number): number {
    const wanted = this.needsWholeBlocks(call) ? 'one or more whole blocks of 16 bytes' : 'at least 1';
    return callFailed(fn, AES_STATUS_ERROR, `operation.inputLength is ${length}, and must be ${wanted}`);
  }
}
