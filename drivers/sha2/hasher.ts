// The rules of the SHA2 driver: which call may follow which, and what each returns.
import { checkBytes, checkLength } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { describeTime } from '../../hal/core/diagnostics/time';
import { checkKey, exactBytes } from '../cryptoutils/checks';
import { CryptoKey_KEYSTORE, CryptoKey_PLAINTEXT, type CryptoKey } from '../cryptoutils/CryptoKey';
import { baseEncoding, encodingFault, type HsmKey } from '../cryptoutils/encodings';
import { callFailed, callRejected, type Client, type Job, type MayBlock, type Steps } from '../framework';
import { forHmac } from '../keys/crypto-key/key-uses';
import { oneStatus, StoredKey } from '../keys/crypto-key/stored-key';
import { guarded, watches, type Member } from '../monitors/buffers';
import { materialOf } from '../monitors/keys';
import { HashFailure, type Algorithm, type HashBackEnd } from './back-end';
import { Message } from './message';
import {
  SHA2_OPERATION_TYPE_FINISH_HASH as FINISH,
  SHA2_OPERATION_TYPE_ONE_STEP_HASH as ONE_STEP,
  SHA2_OPERATION_TYPE_PROCESS_HASH as PROCESS,
  SHA2_OPERATION_TYPE_START_HASH as START,
  type SHA2_OperationType,
} from './operations';
import {
  SHA2_STATUS_CANCELED,
  SHA2_STATUS_ERROR,
  SHA2_STATUS_KEYSTORE_ERROR,
  SHA2_STATUS_SUCCESS,
  SHA2_STATUS_UNSUPPORTED,
} from './types';

/** The bytes of an HMAC key; null, with the reason recorded, if its encoding is not supported. */
function keyBytes(fn: string, key: CryptoKey): Uint8Array | null {
  if (baseEncoding(checkKey(fn, 'key', key)) === CryptoKey_PLAINTEXT) {
    const { keyMaterial, keyLength } = key.u.plaintext;
    return exactBytes(fn, "the key's material", keyMaterial, checkLength(fn, "the key's length", keyLength));
  }
  callFailed(fn, SHA2_STATUS_UNSUPPORTED, encodingFault(key));
  return null;
}

function storedKey(fn: string, key: CryptoKey): StoredKey | null {
  if (baseEncoding(checkKey(fn, 'key', key)) !== CryptoKey_KEYSTORE) return null;
  return new StoredKey(fn, 'the key', key, oneStatus(SHA2_STATUS_KEYSTORE_ERROR));
}

/** A job's work, in which a step that the accelerator rejects gives SHA2_STATUS_ERROR, and ends the rest. */
export function reporting(fn: string, steps: Steps | null, prelude?: Steps): Pick<Job, 'prelude' | 'steps'> {
  const outcome = { status: SHA2_STATUS_SUCCESS };
  return { prelude: prelude && attemptFirst(fn, prelude, outcome), steps: attempt(fn, steps, outcome) };
}

function* attempt(fn: string, work: Steps | null, outcome: { status: number }): Steps<number> {
  try {
    if (work !== null && outcome.status === SHA2_STATUS_SUCCESS) yield* work;
  } catch (error) {
    if (!(error instanceof HashFailure)) throw error;
    outcome.status = callFailed(fn, SHA2_STATUS_ERROR, error.reason);
  }
  return outcome.status;
}

function* attemptFirst(fn: string, work: Steps, outcome: { status: number }): Steps {
  yield* attempt(fn, work, outcome);
}

/** The state of one open handle. */
export class Hasher {
  private readonly message: Message;
  /** Whether a message was dropped without the application asking, so that going on would give a wrong digest. */
  private lost = false;
  /** The one-step call that has discarded an unfinished message. That matters only if firmware goes on with it. */
  private discarded: { readonly by: string; readonly bytes: number; readonly at: number } | null = null;
  /** The key of the HMAC that is in progress, if that is in the key store. */
  private stored: StoredKey | null = null;

  constructor(
    readonly backEnd: HashBackEnd,
    algorithm: Algorithm,
    readonly client: Client,
    readonly callback: (status: number, operation: object | null, type: SHA2_OperationType) => void,
  ) {
    this.message = new Message(backEnd, algorithm);
  }

  addData(fn: string, data: unknown, length: number): MayBlock<number> {
    const bytes = exactBytes(fn, 'data', data, checkLength(fn, 'length', length));
    if (this.lost) return this.rejectLost(fn);
    this.reportDiscarded(fn);
    this.backEnd.warnOfLength?.(fn, this.message.wholeBytes(length));
    const members = (): Member[] => [['data', bytes, this.message.buffers(length) ? 'copied' : 'read']];
    return this.rejectDestroyedKey(fn) ?? this.run(fn, PROCESS, members, this.message.add(bytes));
  }

  finalize(fn: string, digest: Uint8Array): MayBlock<number> {
    this.checkDigest(fn, 'digest', digest);
    this.reportDiscarded(fn);
    const members = (): Member[] => [this.output('digest', digest)];
    return this.rejectFinalize(fn, false) ?? this.run(fn, FINISH, members, this.message.finish(fn, digest));
  }

  hashData(fn: string, data: unknown, dataLength: number, digest: Uint8Array): MayBlock<number> {
    const bytes = exactBytes(fn, 'data', data, checkLength(fn, 'dataLength', dataLength));
    this.checkDigest(fn, 'digest', digest);
    this.backEnd.warnOfLength?.(fn, dataLength);
    const members = (): Member[] => [['data', bytes, 'read'], this.output('digest', digest)];
    return this.run(fn, ONE_STEP, members, this.discarding(fn, this.message.hashWhole(fn, bytes, digest)));
  }

  setupHmac(fn: string, key: CryptoKey): MayBlock<number> {
    const stored = storedKey(fn, key);
    const secret = this.fetch(fn, stored) ?? keyBytes(fn, key) ?? SHA2_STATUS_UNSUPPORTED;
    if (typeof secret === 'number') return secret;
    this.backEnd.warnOfKey?.(fn, key);
    return this.run(fn, START, () => [['key', materialOf(key), 'copied']], null, this.beginHmac(fn, secret, stored));
  }

  finalizeHmac(fn: string, hmac: Uint8Array): MayBlock<number> {
    const { message } = this;
    this.checkDigest(fn, 'hmac', hmac);
    const members = (): Member[] => [this.output('hmac', hmac)];
    return (
      this.rejectFinalize(fn, true) ??
      this.run(fn, FINISH, members, message.finishOuter(fn, hmac), message.finishInner(fn))
    );
  }

  hmac(fn: string, key: CryptoKey, data: unknown, dataLength: number, hmac: Uint8Array): MayBlock<number> {
    const { message } = this;
    const bytes = exactBytes(fn, 'data', data, checkLength(fn, 'dataLength', dataLength));
    this.checkDigest(fn, 'hmac', hmac);
    const secret = this.fetch(fn, storedKey(fn, key)) ?? keyBytes(fn, key) ?? SHA2_STATUS_UNSUPPORTED;
    if (typeof secret === 'number') return secret;
    this.backEnd.warnOfKey?.(fn, key);
    this.backEnd.warnOfLength?.(fn, dataLength);
    const members = (): Member[] => [
      ['key', materialOf(key), 'copied'],
      // TI's driver polls for the inner hash, unless it leaves the whole HMAC to the accelerator.
      ['data', bytes, this.backEnd.hmac ? 'read' : 'copied'],
      this.output('hmac', hmac),
    ];
    return this.run(
      fn,
      ONE_STEP,
      members,
      message.finishOuter(fn, hmac),
      this.discarding(fn, message.hmacWhole(fn, secret, bytes)),
    );
  }

  setAlgorithm(fn: string, algorithm: Algorithm): number {
    if (this.client.busy) {
      return callRejected(fn, SHA2_STATUS_ERROR, 'an operation is running. Wait for it to end');
    }
    if (this.message.switchTo(algorithm)) return SHA2_STATUS_SUCCESS;
    return callFailed(fn, SHA2_STATUS_ERROR, 'a message is partly hashed. Finalize it, or call SHA2_reset');
  }

  reset(): void {
    // Before the cancel, whose callback may begin the next message.
    this.drop(false);
    this.discarded = null;
    this.client.cancel();
  }

  /** Runs a job. `members` is asked for the caller's buffers only if they are to be watched. */
  submit(fn: string, members: () => Member[], job: Job): MayBlock<number> {
    return this.client.run(fn, watches(this.client, Infinity) ? guarded(fn, this.client, job, members()) : job);
  }

  private output(name: string, digest: Uint8Array): Member {
    return [name, digest.subarray(0, this.message.algorithm.digestBytes), 'written'];
  }

  private run(
    fn: string,
    type: SHA2_OperationType,
    members: () => Member[],
    steps: Steps | null,
    prelude?: Steps,
  ): MayBlock<number> {
    const inParts = type !== ONE_STEP;
    const work = reporting(fn, steps, prelude);
    return this.submit(fn, members, {
      prelude: work.prelude,
      steps: work.steps,
      end: (status) => {
        if (status === SHA2_STATUS_SUCCESS && (type === START || type === PROCESS)) this.lost = false;
        else this.drop(inParts && status === SHA2_STATUS_ERROR);
      },
      abandon: () => this.drop(inParts),
      callBack: (status) => this.callback(status, null, type),
    });
  }

  private drop(lost: boolean): void {
    this.message.clear();
    this.lost = lost;
    this.stored = null;
  }

  private fetch(fn: string, stored: StoredKey | null): HsmKey | number | undefined {
    return stored?.fetch(fn, forHmac(this.message.algorithm.type));
  }

  private *beginHmac(fn: string, secret: HsmKey, stored: StoredKey | null): Steps {
    const { added } = this.message;
    if (added > 0) {
      machine().diagnose(
        'STATE_ERASED',
        `${fn} discarded an unfinished message of ${added} bytes on the same handle. Finalize it first, call SHA2_reset, or use a second handle.`,
      );
    }
    this.discarded = null;
    this.stored = stored;
    yield* this.message.beginHmac(fn, secret);
  }

  /** The steps of a one-step call, which note any message that they discard. */
  private discarding(fn: string, steps: Steps): Steps {
    return this.message.added > 0 || this.message.isHmac ? this.noteDiscard(fn, steps) : steps;
  }

  private *noteDiscard(fn: string, steps: Steps): Steps {
    this.discarded = { by: fn, bytes: this.message.added, at: machine().clock.now };
    yield* steps;
  }

  private reportDiscarded(fn: string): void {
    const { discarded } = this;
    if (discarded === null) return;
    this.discarded = null;
    machine().diagnose(
      'STATE_ERASED',
      `${fn} begins a new message, as ${discarded.by} discarded the unfinished one (${discarded.bytes} bytes) at ${describeTime(discarded.at)}. Use a second handle for ${discarded.by}, or call SHA2_reset if that is meant.`,
    );
  }

  /** Rejects an HMAC whose key has been destroyed, and wipes what was computed from the key. */
  private rejectDestroyedKey(fn: string): number | null {
    const secret = this.fetch(fn, this.stored);
    if (typeof secret !== 'number') return null;
    if (!this.client.busy) this.message.clear();
    return secret;
  }

  private checkDigest(fn: string, name: string, digest: unknown): void {
    checkBytes(fn, name, digest, this.message.algorithm.digestBytes);
  }

  /** The status that rejects a finalize of the wrong kind; null if it may go on, or only finds the handle busy. */
  private rejectFinalize(fn: string, asHmac: boolean): number | null {
    if (this.lost) return this.rejectLost(fn);
    const destroyed = this.rejectDestroyedKey(fn);
    if (destroyed !== null) return destroyed;
    if (this.message.isHmac === asHmac || this.client.busy) return null;
    this.reportDiscarded(fn);
    const reason = asHmac
      ? 'no HMAC is in progress. Call SHA2_setupHmac first, for every message'
      : 'an HMAC is in progress. End it with SHA2_finalizeHmac';
    return callFailed(fn, SHA2_STATUS_ERROR, reason);
  }

  private rejectLost(fn: string): number {
    const reason = 'an exception or a fault stopped an earlier call, and the message was lost. Call SHA2_reset';
    return callFailed(fn, SHA2_STATUS_CANCELED, reason);
  }
}
