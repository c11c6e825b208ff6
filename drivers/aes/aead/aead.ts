// The rules of CCM and GCM: which call may follow which, and what each returns.
import { checkLength } from '../../../hal/core/arguments';
import { exactBytes } from '../../cryptoutils/checks';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { warnOfF3 } from '../../cryptoutils/differences';
import {
  CALLBACK,
  callFailed,
  callRejected,
  forChip,
  spendCycle,
  SUCCESS,
  withAccelerator,
  type Client,
  type Driver,
  type JobParams,
  type MayBlock,
} from '../../framework';
import { watchBetweenCalls, watches, type Member } from '../../monitors/buffers';
import { materialOf } from '../../monitors/keys';
import { beginEncryption, type Encryption } from '../../monitors/nonces';
import { checkFilled } from '../../monitors/unfilled';
import { acceleratorsOf, BLOCK_BYTES, type AeadBackEnd, type AeadRequest } from '../back-end';
import { EMPTY, inputLengthOf, type Operation } from '../checks';
import { AesHandle, type Direction } from '../handle';
import type { AesKey } from '../key';
import { runTagJob } from '../tag-job';
import {
  AES_STATUS_CANCELED,
  AES_STATUS_ERROR,
  AES_STATUS_FEATURE_NOT_SUPPORTED,
  type AESCommon_Config,
} from '../types';
import {
  checkCcmCapacity,
  checkMacLength,
  checkPayload,
  lengthFault,
  readAad,
  readLengths,
  readMac,
  readPayload,
} from './aead-checks';
import type { AadOperation, AeadRules, FinalOperation, Lengths, OneStepOperation, Part, Payload } from './aead-checks';
import { AEAD_BACK_ENDS, jobOf, keyUse, membersOf, readKey, rereadsNonce } from './aead-job';

/** What a segmented operation keeps between its calls. */
interface Message {
  readonly direction: Direction;
  readonly key: AesKey<AeadBackEnd>;
  readonly tag: Uint8Array;
  lengths: Lengths;
  nonce: Uint8Array | null;
  /** How many bytes have been added, of the associated data and the payload together. */
  offset: number;
  /** The caller's own MAC to verify with the last data, from a `setMac` call. */
  mac?: Uint8Array;
  /** Whether that has been done, which leaves no work for the finalize. */
  verified?: boolean;
  /** For the optional checks. */
  readonly encryption: Encryption | null;
  watchNonce?: (fn: string) => void;
  givenNonce?: Uint8Array;
}

type AeadDriver<P, O extends OneStepOperation> = Driver<AESCommon_Config, P | null, Aead<O>>;

/** AESCCM or AESGCM. `P` is its params and `O` its one-step operation. */
export function aeadDriver<P extends JobParams, O extends OneStepOperation>(
  rules: AeadRules<O>,
  defaults: Readonly<P>,
): AeadDriver<P, O> {
  return withAccelerator({
    name: `AES${rules.mode}`,
    defaults,
    accelerators: () => acceleratorsOf(AEAD_BACK_ENDS[rules.mode]),
    cancelRules: { status: AES_STATUS_CANCELED },
    create: (_fn, config: AESCommon_Config, params, client) => new Aead(rules, config, params, client),
  });
}

const hasSegments = (): boolean => forChip(AEAD_BACK_ENDS.CCM)[0].hasSegments;

/** As `driver.admit`, for a part of a message. Without segmented calls it cannot block, so any context is allowed. */
export function admitPart<P, O extends OneStepOperation>(
  driver: AeadDriver<P, O>,
  fn: string,
  handle: AESCommon_Config,
): Aead<O> {
  return hasSegments() ? driver.admit(fn, handle) : driver.get(fn, handle);
}

const NO_PAYLOAD: Payload = { input: EMPTY, output: EMPTY };
const UNFINISHED_MESSAGE = 'the handle has an unfinished segmented operation. Finalize or cancel it';

const failed = (fn: string, reason: string): number => callFailed(fn, AES_STATUS_ERROR, reason);
const rejected = (fn: string, reason: string): number => callRejected(fn, AES_STATUS_ERROR, reason);
const unsupported = (fn: string): number =>
  callRejected(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, "this chip's driver has no segmented calls. Use a one-step call");

export class Aead<O extends OneStepOperation> extends AesHandle<Message> {
  constructor(
    private readonly rules: AeadRules<O>,
    config: AESCommon_Config,
    params: JobParams,
    client: Client,
  ) {
    super(config, params, client, rules.toUnion);
  }

  oneStep(fn: string, direction: Direction, operation: O): MayBlock<number> {
    const { rules, client } = this;
    inputLengthOf(fn, operation);
    const fault = rules.nonceFault?.(fn, operation);
    if (fault) return failed(fn, fault);
    const nonce = rules.nonceOf(fn, operation);
    const key = readKey(fn, rules.mode, 'operation.key', operation.key);
    const aad = readAad(fn, operation);
    const { input, output } = readPayload(fn, operation);
    const mac = readMac(fn, operation, output, rules);
    const request: AeadRequest = {
      mode: rules.mode,
      encrypt: direction === 'encrypt',
      key: EMPTY,
      nonce: new Uint8Array(nonce),
      aadLength: aad.length,
      payloadLength: input.length,
      macLength: mac.length,
      offset: 0,
      last: true,
      aad,
      input,
      output,
      tag: new Uint8Array(BLOCK_BYTES),
    };
    const { backEnd } = key;
    const alignment = checkPayload(fn, backEnd, request, 'data');
    if (alignment !== SUCCESS) return alignment;
    if (this.message !== null) return failed(fn, UNFINISHED_MESSAGE);
    this.failure = null;
    const loaded = key.loadInto(fn, request, keyUse);
    if (loaded !== SUCCESS) return loaded;

    this.warnBeforeRun(fn, key, input.length);
    const members: Member[] | null = watches(client, aad.length + input.length)
      ? membersOf(backEnd, request, mac)
      : null;
    members?.push(
      ['operation.key', materialOf(key.struct), 'copied'],
      [`operation.${rules.nonce.name}`, nonce, rereadsNonce(backEnd, request) ? 'read' : 'copied'],
    );
    const job = jobOf(fn, backEnd, request, mac, beginEncryption(request.encrypt), members);
    job.callBack = (status) => this.callBack(status, operation, rules.types.oneStep[direction]);
    return runTagJob(fn, client, backEnd.accelerator(), job);
  }

  cancelOperation(fn: string): number {
    if (!this.unfinished) {
      spendCycle(fn);
      return AES_STATUS_ERROR;
    }
    if (this.message !== null) this.fail(AES_STATUS_CANCELED);
    this.client.cancel();
    this.warnOfCancel(fn);
    return SUCCESS;
  }

  setup(fn: string, direction: Direction, struct: CryptoKey, aad: number, payload: number, mac?: number): number {
    if (!hasSegments()) return unsupported(fn);
    const key = readKey(fn, this.rules.mode, 'key', struct);
    const lengths = readLengths(fn, this.rules, ['totalAADLength', 'totalPlaintextLength'], aad, payload, mac);
    if (this.client.busy) return this.rejectUnfinished(fn);
    if (this.message !== null) return rejected(fn, UNFINISHED_MESSAGE);
    const [tag, encryption] = [new Uint8Array(BLOCK_BYTES), beginEncryption(direction === 'encrypt')];
    this.message = { direction, key: key.keep(fn), tag, lengths, nonce: null, offset: 0, encryption };
    this.failure = null;
    return SUCCESS;
  }

  setLengths(fn: string, aad: number, payload: number, mac?: number): number {
    if (!hasSegments()) return unsupported(fn);
    const lengths = readLengths(fn, this.rules, ['aadLength', 'plaintextLength'], aad, payload, mac);
    const message = this.unstartedMessage;
    if (message === null) return this.rejectSetting(fn);
    if (aad + payload === 0) return rejected(fn, 'both lengths are 0. A message needs at least one byte');
    this.checkCapacity(fn, message.nonce, lengths);
    message.lengths = lengths;
    return SUCCESS;
  }

  setNonce(fn: string, nonce: Uint8Array, length: number): number {
    if (!hasSegments()) return unsupported(fn);
    const { name, least, most } = this.rules.nonce;
    const bytes = exactBytes(fn, name, nonce, checkLength(fn, `${name}Length`, length));
    const message = this.unstartedMessage;
    if (message === null) return this.rejectSetting(fn);
    if (length < least || length > most) {
      return rejected(fn, `${name}Length is ${length}, and must be ${least === most ? least : `${least} to ${most}`}`);
    }
    this.checkCapacity(fn, bytes, message.lengths);
    checkFilled(fn, `the ${name}`, bytes);
    message.nonce = new Uint8Array(bytes);
    message.givenNonce = bytes;
    message.watchNonce = watchBetweenCalls(fn, `the ${name}`, bytes);
    return SUCCESS;
  }

  setMac(fn: string, mac: Uint8Array | null, length: number): number {
    const { message } = this;
    if (message === null) return this.noMessage(fn);
    if (message.direction === 'encrypt') return SUCCESS;
    const bytes = exactBytes(fn, 'mac', mac, checkMacLength(fn, 'macLength', length, this.rules));
    if (this.client.busy) return this.rejectUnfinished(fn);
    const declared = message.lengths.macLength ?? length;
    if (declared !== length)
      return failed(fn, `macLength is ${length}, but the length that was declared is ${declared}`);
    message.mac = bytes;
    return SUCCESS;
  }

  generateNonce(fn: string): number {
    if (!hasSegments()) return unsupported(fn);
    const { name, setter } = this.rules.nonce;
    return callRejected(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, `the driver cannot make the ${name}. Call ${setter}`);
  }

  addAad(fn: string, operation: AadOperation): MayBlock<number> {
    return hasSegments() ? this.addPart(fn, 'aad', operation, readAad(fn, operation), NO_PAYLOAD) : unsupported(fn);
  }

  addData(fn: string, operation: Operation): MayBlock<number> {
    return hasSegments() ? this.addPart(fn, 'data', operation, EMPTY, readPayload(fn, operation)) : unsupported(fn);
  }

  finalize(fn: string, direction: Direction, operation: FinalOperation): MayBlock<number> {
    if (!hasSegments()) return unsupported(fn);
    const payload = readPayload(fn, operation);
    const mac = readMac(fn, operation, payload.output, this.rules);
    const { message } = this;
    if (message !== null && message.direction !== direction) {
      return failed(fn, `the operation was set up to ${message.direction}. Call the other finalize`);
    }
    // CCM has already authenticated the length, so a MAC of any other length would never verify.
    const declared = message?.lengths.macLength ?? mac.length;
    if (declared !== mac.length) {
      return failed(fn, `operation.macLength is ${mac.length}, but the length that was declared is ${declared}`);
    }
    return this.addPart(fn, 'finalize', operation, EMPTY, payload, mac);
  }

  protected override dropMessage(): void {
    this.message?.tag.fill(0);
    super.dropMessage();
  }

  private addPart(
    fn: string,
    part: Part,
    operation: object,
    aad: Uint8Array,
    payload: Payload,
    finalMac: Uint8Array = EMPTY,
  ): MayBlock<number> {
    const { message, rules, client } = this;
    if (message === null) return this.noMessage(fn);
    if (client.busy) return client.unavailable(fn);
    const { direction, key, lengths, nonce, offset, tag } = message;
    const { backEnd } = key;
    // TI's AESCCM_addData tests both buffers before it chooses an accelerator.
    const alignment = checkPayload(
      fn,
      backEnd,
      payload,
      rules.mode === 'CCM' && part === 'data' ? 'ccmDataInput' : 'data',
    );
    if (alignment !== SUCCESS) return alignment;
    if (nonce === null) return failed(fn, `${rules.nonce.setter} has not been called. Call it after the setup`);
    const length = aad.length + payload.input.length;
    const fault = lengthFault(part, length, offset, lengths);
    if (fault !== null) return failed(fn, fault);
    if (message.verified) return this.finalizeVerified(operation);

    const earlyMac = part === 'data' ? this.macForData(fn, message, length) : undefined;
    const mac = earlyMac ?? finalMac;
    const [encrypt, last] = [direction === 'encrypt', part === 'finalize' || earlyMac !== undefined];
    const shape = { ...lengths, macLength: lengths.macLength ?? mac.length, mode: rules.mode, nonce };
    const request: AeadRequest = { ...shape, ...payload, encrypt, key: EMPTY, offset, last, aad, tag };
    const loaded = key.loadInto(fn, request, keyUse);
    if (loaded !== SUCCESS) return this.fail(loaded);
    this.warnBeforeRun(fn, key, payload.input.length);
    const rereads = rereadsNonce(backEnd, request);
    if (offset === 0 || rereads) message.watchNonce?.(fn);
    const members = watches(client, length) ? membersOf(backEnd, request, mac) : null;
    // The next part finds a change during any other part.
    if (last && rereads) members?.push(['the nonce', message.givenNonce ?? null, 'read']);
    return runTagJob(fn, client, backEnd.accelerator(), {
      // Associated data gives no output, and so does not use the nonce.
      ...jobOf(fn, backEnd, request, mac, part === 'aad' ? null : message.encryption, members),
      end: (status) => {
        message.offset += length;
        message.verified = last;
        this.endJob(status, part === 'finalize');
      },
      abandon: () => this.abandonJob(message),
      callBack: (status) => this.callBack(status, operation, rules.types[part][direction]),
    });
  }

  /** The MAC that an `addData` of `length` bytes must verify; undefined if the finalize is to do that. */
  private macForData(fn: string, message: Message, length: number): Uint8Array | undefined {
    const { direction, key, lengths, offset, mac } = message;
    const ends = offset + length === lengths.aadLength + lengths.payloadLength;
    if (!ends || direction === 'encrypt' || !key.backEnd.verifiesWithData) return undefined;
    if (mac === undefined) {
      const fix = `Call AES${this.rules.mode}LPF3HSM_setMac first, or keep the last bytes for the finalize`;
      warnOfF3(
        fn,
        'returns MAC_INVALID',
        `the HSM verifies the MAC with the last data, and has not been given it. ${fix}`,
      );
    }
    return mac;
  }

  private finalizeVerified(operation: object): number {
    this.dropMessage();
    if (this.client.settings.behavior === CALLBACK)
      this.callBack(SUCCESS, operation, this.rules.types.finalize.decrypt);
    return SUCCESS;
  }

  private checkCapacity(fn: string, nonce: Uint8Array | null, { payloadLength }: Lengths): void {
    if (nonce !== null && this.rules.mode === 'CCM') checkCcmCapacity(fn, nonce.length, payloadLength);
  }

  /** The message, while its nonce and lengths may still be set. */
  private get unstartedMessage(): Message | null {
    return this.message?.offset === 0 && !this.client.busy ? this.message : null;
  }

  private rejectSetting(fn: string): number {
    if (this.message !== null)
      return rejected(fn, 'data has already been added. Make this call straight after the setup');
    const status = this.noMessage(fn);
    spendCycle(fn);
    return status;
  }

  private noMessage(fn: string): number {
    const setups = `AES${this.rules.mode}_setupEncrypt or AES${this.rules.mode}_setupDecrypt`;
    return this.failure ?? failed(fn, `no segmented operation is in progress. Call ${setups} first`);
  }
}
