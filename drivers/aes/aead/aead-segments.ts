// The rules of segmented CCM and GCM: which call may follow which, and what each returns.
import { checkLength, checkU32 } from '../../../hal/core/arguments';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { callFailed, type Client, type MayBlock } from '../../framework';
import type { StoredKey } from '../../keys/crypto-key/stored-key';
import { checksBuffers, watchBetweenCalls } from '../../monitors/buffers';
import { watchKeyBetweenCalls } from '../../monitors/keys';
import { beginEncryption, type Encryption } from '../../monitors/nonces';
import { BLOCK_BYTES } from '../back-end';
import { partsBackEndOf } from '../back-ends';
import { exactBytes } from '../checks';
import type { Direction, Operation } from '../cipher/cipher';
import { runTagJob } from '../tag-job';
import {
  AES_STATUS_CANCELED,
  AES_STATUS_ERROR,
  AES_STATUS_FEATURE_NOT_SUPPORTED,
  AES_STATUS_RESOURCE_UNAVAILABLE,
  AES_STATUS_SUCCESS,
} from '../types';
import { unitOf, type AesUnit } from '../units';
import {
  checkAeadKey,
  checkCcmCapacity,
  checkMacLength,
  readAad,
  readMac,
  readPayload,
  type AadOperation,
  type FinalOperation,
  type ModeRules,
  type Payload,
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

interface Lengths {
  readonly aadLength: number;
  readonly payloadLength: number;
  /** GCM learns it only at the end. */
  readonly macLength: number | undefined;
}

/** A message, from its setup to its last byte. */
interface Message {
  readonly direction: Direction;
  readonly key: Uint8Array | StoredKey;
  readonly unit: AesUnit;
  readonly tag: Uint8Array;
  lengths: Lengths;
  nonce: Uint8Array | null;
  /** How many bytes are in, of the associated data and the payload together. */
  offset: number;
  /** For the optional checks. */
  readonly encryption: Encryption | null;
  readonly watchKey?: (fn: string) => void;
  watchNonce?: (fn: string) => void;
  givenNonce?: Uint8Array;
}

/** One call's checked buffers. Those that it does not have are empty. */
interface Call extends Payload {
  readonly kind: 'aad' | 'data' | 'finalize';
  readonly operation: object;
  readonly aad: Uint8Array;
  readonly mac: Uint8Array;
}

const NONE = new Uint8Array(0);
const NO_BUFFERS = { aad: NONE, input: NONE, output: NONE, mac: NONE };

const refuse = (fn: string, reason: string): number => callFailed(fn, AES_STATUS_ERROR, reason);

/** Why a call's data cannot come next; null if it can. */
function lengthFault({ lengths, offset }: Message, { kind, aad, input }: Call): string | null {
  const aadLeft = Math.max(lengths.aadLength - offset, 0);
  if (kind !== 'aad' && aadLeft > 0) return `${aadLeft} bytes of associated data are still to come. Add them first`;
  const [name, length, left] =
    kind === 'aad'
      ? ['aadLength', aad.length, aadLeft]
      : ['inputLength', input.length, lengths.aadLength + lengths.payloadLength - offset];
  const fits = kind === 'finalize' ? length === left : length > 0 && length <= left;
  if (!fits) return `operation.${name} is ${length}, and ${left} bytes are left of the length that was declared`;
  if (length === left || length % BLOCK_BYTES === 0) return null;
  return `operation.${name} is ${length}, and must be whole blocks of 16 bytes, or all ${left} bytes that are left`;
}

/** The segmented side of one open handle. */
export class AeadSegments {
  private message: Message | null = null;
  /** How the last message failed. Segmented calls repeat it until another operation begins. */
  private failure: number | null = null;

  constructor(
    private readonly rules: ModeRules,
    private readonly client: Client,
    private readonly callback: (status: number, operation: object, type: number) => void,
  ) {}

  get underWay(): boolean {
    return this.message !== null;
  }

  setup(fn: string, direction: Direction, key: CryptoKey, aad: number, payload: number, mac?: number): number {
    const given = checkAeadKey(fn, 'key', key);
    const lengths = this.readLengths(fn, ['totalAADLength', 'totalPlaintextLength'], aad, payload, mac);
    if (this.client.busy) return refuse(fn, 'the handle has an unfinished operation. Wait for it to end');
    const refusal = this.makeWay(fn);
    if (refusal !== null) return refusal;
    this.message = {
      direction,
      key: given,
      unit: unitOf(key),
      tag: new Uint8Array(BLOCK_BYTES),
      lengths,
      nonce: null,
      offset: 0,
      encryption: beginEncryption(direction === 'encrypt'),
      watchKey: watchKeyBetweenCalls(fn, key),
    };
    return AES_STATUS_SUCCESS;
  }

  /** Makes way for a new operation, or gives the status that refuses it. */
  makeWay(fn: string): number | null {
    if (this.underWay) return refuse(fn, 'the handle has an unfinished segmented operation. Finalize or cancel it');
    this.failure = null;
    return null;
  }

  setLengths(fn: string, aad: number, payload: number, mac?: number): number {
    const lengths = this.readLengths(fn, ['aadLength', 'plaintextLength'], aad, payload, mac);
    const message = this.unstarted(fn);
    if (typeof message === 'number') return message;
    if (aad + payload === 0) return refuse(fn, 'both lengths are 0. A message needs at least one byte');
    this.checkCapacity(fn, message.nonce, lengths);
    message.lengths = lengths;
    return AES_STATUS_SUCCESS;
  }

  setNonce(fn: string, nonce: Uint8Array, length: number): number {
    const { name, least, most } = this.rules.nonce;
    const bytes = exactBytes(fn, name, nonce, checkLength(fn, `${name}Length`, length));
    const message = this.unstarted(fn);
    if (typeof message === 'number') return message;
    if (length < least || length > most) {
      return refuse(fn, `${name}Length is ${length}, and must be ${least === most ? least : `${least} to ${most}`}`);
    }
    this.checkCapacity(fn, bytes, message.lengths);
    message.nonce = new Uint8Array(bytes);
    message.givenNonce = bytes;
    message.watchNonce = watchBetweenCalls(fn, `the ${name}`, bytes);
    return AES_STATUS_SUCCESS;
  }

  generateNonce(fn: string): number {
    return callFailed(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, `the driver makes none. Call ${this.rules.nonce.setter}`);
  }

  addAad(fn: string, operation: AadOperation): MayBlock<number> {
    return this.run(fn, { ...NO_BUFFERS, kind: 'aad', operation, aad: readAad(fn, operation) });
  }

  addData(fn: string, operation: Operation): MayBlock<number> {
    return this.run(fn, { ...NO_BUFFERS, kind: 'data', operation, ...readPayload(fn, operation) });
  }

  finalize(fn: string, direction: Direction, operation: FinalOperation): MayBlock<number> {
    const payload = readPayload(fn, operation);
    const mac = readMac(fn, operation, payload.output, this.rules);
    const { message } = this;
    if (message !== null && message.direction !== direction) {
      return refuse(fn, `the operation was set up to ${message.direction}. Call the other finalize`);
    }
    // CCM has already authenticated the length, so a MAC of any other would never verify.
    const declared = message?.lengths.macLength ?? mac.length;
    if (declared !== mac.length) {
      return refuse(fn, `operation.macLength is ${mac.length}, but the length that was declared is ${declared}`);
    }
    return this.run(fn, { kind: 'finalize', operation, aad: NONE, mac, ...payload });
  }

  /** Gives up the message, if there is one. */
  cancel(): void {
    if (this.underWay) this.end(AES_STATUS_CANCELED);
  }

  private readLengths(fn: string, names: [string, string], aad: number, payload: number, mac?: number): Lengths {
    const aadLength = checkLength(fn, names[0], aad);
    const payloadLength = checkLength(fn, names[1], payload);
    checkU32(fn, 'the sum of the lengths', aadLength + payloadLength);
    const macLength = this.rules.mode === 'CCM' ? checkMacLength(fn, 'macLength', mac, this.rules) : undefined;
    return { aadLength, payloadLength, macLength };
  }

  private checkCapacity(fn: string, nonce: Uint8Array | null, { payloadLength }: Lengths): void {
    if (nonce !== null && this.rules.mode === 'CCM') checkCcmCapacity(fn, nonce.length, payloadLength);
  }

  /** The message that is under way, or the status for there being none. */
  private current(fn: string): Message | number {
    const setups = `AES${this.rules.mode}_setupEncrypt or AES${this.rules.mode}_setupDecrypt`;
    return this.message ?? this.failure ?? refuse(fn, `no segmented operation is under way. Call ${setups} first`);
  }

  private unstarted(fn: string): Message | number {
    const message = this.current(fn);
    if (typeof message === 'number' || (message.offset === 0 && !this.client.busy)) return message;
    return refuse(fn, 'data has already been added. Make this call straight after the setup');
  }

  private run(fn: string, call: Call): MayBlock<number> {
    const message = this.current(fn);
    if (typeof message === 'number') return message;
    if (this.client.busy) return AES_STATUS_RESOURCE_UNAVAILABLE;
    const { mode, types } = this.rules;
    const { kind, operation, aad, input, output, mac } = call;
    const { direction, unit, lengths, nonce, offset, tag } = message;
    // TI's AESCCM_addData tests both buffers before it chooses an engine.
    const unaligned = refusePayload(fn, unit, call, mode === 'CCM' && kind === 'data');
    if (unaligned !== null) return unaligned;
    if (nonce === null) return refuse(fn, `${this.rules.nonce.setter} has not been called. Call it after the setup`);
    const fault = lengthFault(message, call);
    if (fault !== null) return refuse(fn, fault);

    const encrypt = direction === 'encrypt';
    const last = kind === 'finalize';
    const macLength = last ? mac.length : lengths.macLength;
    const key = fetchAeadKey(fn, unit, message.key, () => forAead(mode, encrypt, macLength));
    if (typeof key === 'number') {
      this.end(key);
      return key;
    }
    warnOfPayload(fn, unit, this.client, call);
    message.watchKey?.(fn);
    if (offset === 0 || rereadsNonce(mode, unit)) message.watchNonce?.(fn);
    const members = checksBuffers() ? membersOf(unit, encrypt, call) : null;
    // A change during any other part shows at the next.
    if (last && rereadsNonce(mode, unit)) members?.push(['the nonce', message.givenNonce ?? null, 'read']);
    const backEnd = partsBackEndOf(unit);
    const shape = { ...lengths, macLength: macLength ?? 0, mode, nonce };
    const part = { ...shape, encrypt, key, offset, tag, aad, input, output, last };
    // Associated data alone puts out nothing.
    const work = usingNonce(fn, kind === 'aad' ? null : message.encryption, part, backEnd.process(fn, part));
    const hooks = {
      end: (status: number): void => {
        message.offset += aad.length + input.length;
        if (status !== AES_STATUS_SUCCESS) this.end(status);
        else if (last) this.end(null);
      },
      abandon: (): void => {
        if (this.message === null || this.message === message) this.end(AES_STATUS_CANCELED);
      },
      callBack: (status: number): void => this.callback(status, operation, types[kind][direction]),
    };
    const outcome = { tag, mac: macForJob(unit, encrypt, mac), verifies: !encrypt, members };
    return runTagJob(fn, this.client, work, outcome, hooks, backEnd.accelerator());
  }

  private end(failure: number | null): void {
    this.message?.tag.fill(0);
    this.message = null;
    this.failure = failure;
  }
}
