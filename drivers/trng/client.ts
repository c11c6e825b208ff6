import { checkCallback, checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { hsmFault } from '../accelerators/cc27xx/hsm-boot';
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import {
  BLOCKING,
  CALLBACK,
  callRejected,
  checkPriority,
  checkReturnBehavior,
  checkTimeout,
  describeHandle,
  forChip,
  isDefaultPriority,
  isReserved,
  legacyCall,
  openFailed,
  POLLING,
  priorities,
  readParams,
  type Blocking,
  type ReturnBehavior,
} from '../framework';
import { watchOutput } from '../monitors/buffers';
import { unfilled } from '../monitors/unfilled';
import type { Request, Source } from './back-end';
import { TRNGCC26XX } from './cc26x2/TRNGCC26XX';
import { TRNGCC26XX_HWAttrs } from './cc26x2/types';
import { TRNGLPF3HSM } from './cc27xx/TRNGLPF3HSM';
import type { Draw } from './draw';
import {
  TRNG_defaultParams,
  TRNG_STATUS_ERROR,
  type TRNG_CryptoKeyCallbackFxn,
  type TRNG_Handle,
  type TRNG_Params,
  type TRNG_RandomBytesCallbackFxn,
} from './types';

/** Why the chip's generator cannot be used; null if it can. */
export function generatorFault(): string | null {
  return forChip({ CC2652R: () => null, CC2745R10: hsmFault })();
}

/** An open handle: its settings, its one request, and how it waits. */
export class TrngClient {
  readonly behavior: ReturnBehavior;
  private readonly onKey: TRNG_CryptoKeyCallbackFxn | null;
  private readonly onBytes: TRNG_RandomBytesCallbackFxn | null;
  readonly source: Source;
  private closing = false;
  private latest: Request | null = null;

  /**
   * @param raw - False for RNG, which takes the output of the chip's DRBG, if it has one.
   * @param name - The user's handle, in messages.
   */
  static create(
    fn: string,
    handle: TRNG_Handle,
    params: TRNG_Params | null,
    raw = true,
    name = describeHandle(fn, handle),
  ): TrngClient | null {
    const client = new TrngClient(fn, handle, readParams(fn, params, TRNG_defaultParams), raw, name);
    if (client.behavior !== CALLBACK || client.onKey || client.onBytes) return client;
    return openFailed(fn, 'the callback return behaviour needs cryptoKeyCallbackFxn or randomBytesCallbackFxn');
  }

  private constructor(
    fn: string,
    private readonly handle: TRNG_Handle,
    params: TRNG_Params,
    raw: boolean,
    name: string,
  ) {
    this.behavior = checkReturnBehavior(fn, params.returnBehavior);
    const older = checkCallback(fn, 'params.callbackFxn', params.callbackFxn);
    this.onKey = checkCallback(fn, 'params.cryptoKeyCallbackFxn', params.cryptoKeyCallbackFxn) ?? older;
    if (older !== null && older !== this.onKey) {
      throw new SimulatorError('INVALID_ARGUMENT', `${fn}: callbackFxn and cryptoKeyCallbackFxn differ. Set only one.`);
    }
    this.onBytes = checkCallback(fn, 'params.randomBytesCallbackFxn', params.randomBytesCallbackFxn);
    const timeout = checkTimeout(fn, 'params.timeout', params.timeout);

    const given = checkStruct(fn, 'hwAttrs', handle.hwAttrs) as TRNGCC26XX_HWAttrs;
    const hwAttrs = readParams(fn, isReserved(given) ? null : given, TRNGCC26XX_HWAttrs());
    const asked = checkPriority(fn, hwAttrs.intPriority);
    const priority = isDefaultPriority(asked) ? priorities().default : asked;
    const { behavior } = this;
    this.source = forChip<() => Source>({
      CC2652R: () => new TRNGCC26XX(fn, hwAttrs.samplesPerCycle, behavior === POLLING ? null : priority, timeout),
      CC2745R10: () =>
        new TRNGLPF3HSM({ behavior, timeout: behavior === BLOCKING ? timeout : 0, priority, handle: name }, raw),
    })();
  }

  fillKey(fn: string, key: CryptoKey, destination: Uint8Array, draw: Draw, store?: () => number): Blocking<number> {
    const notify = this.callbackFor(fn, 'cryptoKeyCallbackFxn', this.onKey);
    const callback = notify && ((status: number): void => notify(this.handle, status, key));
    return this.serve(fn, { draw, destination, key: store ? null : key, callback, store });
  }

  fillBytes(fn: string, bytes: Uint8Array, draw: Draw): Blocking<number> {
    const notify = this.callbackFor(fn, 'randomBytesCallbackFxn', this.onBytes);
    const { length } = draw.result;
    const callback = notify && ((status: number): void => notify(this.handle, status, bytes, length));
    return this.serve(fn, { draw, destination: bytes.subarray(0, length), key: null, callback });
  }

  close(): void {
    this.closing = true;
    if (this.source.waiting) {
      const orCancel = legacyCall()?.fn === 'TRNG_close' ? '' : ', or call TRNG_cancelOperation';
      machine().diagnose(
        'CLOSED_WHILE_BUSY',
        `TRNG_close: a request was still queued, and is cancelled. TI's driver would go on writing to its buffer. Wait for it${orCancel} first.`,
      );
    }
    this.source.cancel();
  }

  private callbackFor<T>(fn: string, name: string, callback: T | null): T | null {
    if (this.behavior !== CALLBACK) return null;
    if (callback !== null) return callback;
    throw new SimulatorError('INVALID_STATE', `${fn}: the result has nowhere to go. Open the handle with a ${name}.`);
  }

  private *serve(fn: string, request: Request): Blocking<number> {
    if (this.closing) return callRejected(fn, TRNG_STATUS_ERROR, 'the handle is being closed');
    const busy = 'the handle already has a request. Wait for it, or use another handle';
    if (this.source.busy) return callRejected(fn, TRNG_STATUS_ERROR, busy);
    const { key, destination, callback } = request;
    const name = key ? "the key's buffer" : 'randomBytes';
    const inspect = watchOutput(fn, name, destination, callback !== null);
    this.latest = request;
    if (callback !== null) {
      const pending = (): boolean => this.latest === request && this.source.waiting;
      unfilled().add({ fn, name, bytes: destination, random: true, pending });
    }
    return yield* this.source.serve(fn, { ...request, inspect });
  }
}
