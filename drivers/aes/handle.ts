// What the handles of all AES drivers share: the callback, and the state of a segmented operation.
import { warnOfF3 } from '../cryptoutils/differences';
import { CALLBACK, callRejected, POLLING, SUCCESS, type Client, type JobParams } from '../framework';
import type { AesBackEnd } from './back-end';
import type { AesKey } from './key';
import { AES_STATUS_CANCELED, AES_STATUS_ERROR, type AESCommon_Config } from './types';

export type Direction = 'encrypt' | 'decrypt';

/** The shape of every AES driver's `callbackFxn`. */
type Callback = (handle: AESCommon_Config, status: number, operation: object, type: number) => void;

/** The state of one open handle. `M` is what it keeps of a message between segmented calls. */
export abstract class AesHandle<M> {
  /** The segmented operation that is in progress. */
  protected message: M | null = null;
  /** How the last operation failed. Segmented calls repeat this status until another operation begins. */
  protected failure: number | null = null;

  /** @param toUnion - Turns the caller's operation into the callback's argument. */
  constructor(
    private readonly config: AESCommon_Config,
    private readonly params: JobParams,
    readonly client: Client,
    private readonly toUnion?: (operation: object) => object,
  ) {}

  cancel(): number {
    this.fail(AES_STATUS_CANCELED);
    this.client.cancel();
    return SUCCESS;
  }

  /** For a driver that on the CC27xx cancels only with the callback behaviour. */
  warnOfCancel(fn: string): void {
    if (this.client.settings.behavior === CALLBACK) return;
    warnOfF3(fn, 'returns ERROR', 'it cancels only on a handle with the callback return behaviour');
  }

  protected get unfinished(): boolean {
    return this.message !== null || this.client.busy;
  }

  protected rejectUnfinished(fn: string): number {
    const fix = this.client.busy ? `Wait for it to end: ${this.client.describeHolder()}` : 'Finalize it first';
    return callRejected(fn, AES_STATUS_ERROR, `the handle has an unfinished operation. ${fix}`);
  }

  /** Reports what would go wrong on a board, in a call that is about to run with `length` bytes. */
  protected warnBeforeRun(fn: string, key: AesKey<AesBackEnd>, length: number): void {
    if (this.client.settings.behavior !== POLLING) key.backEnd.checkDmaLength?.(fn, length);
    if (!key.used) key.backEnd.warnOfKey?.(fn, key.struct);
    key.used = true;
    key.watch?.(fn);
  }

  /** For a job's `end`. `finalizes` says whether the job ends a segmented operation. */
  protected endJob(status: number, finalizes: boolean): void {
    if (status !== SUCCESS) this.fail(status);
    else if (finalizes) this.dropMessage();
  }

  /** For a job's `abandon`. It leaves alone a newer message, which a callback may have set up. */
  protected abandonJob(message: M | null): void {
    if (this.message === null || this.message === message) this.fail(AES_STATUS_CANCELED);
  }

  protected callBack(status: number, operation: object, type: number): void {
    const callback = this.params.callbackFxn as Callback;
    callback(this.config, status, this.toUnion?.(operation) ?? operation, type);
  }

  protected fail(status: number): number {
    this.dropMessage();
    this.failure = status;
    return status;
  }

  protected dropMessage(): void {
    this.message = null;
  }
}
