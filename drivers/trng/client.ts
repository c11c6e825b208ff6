import { INT_PRI_LEVEL6 } from '../../driverlib/cc26x2/interrupt';
import { TRNG_NUMBER_READY, TRNGStatusGet } from '../../driverlib/cc26x2/trng';
import { spinUntil } from '../../driverlib/spin';
import { checkCallback, checkStruct, checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { chargePoll } from '../common/context';
import { checkPriority } from '../common/priority';
import { callFailed, checkTimeout, openFailed } from '../common/report';
import { BLOCKING, CALLBACK, checkReturnBehavior, POLLING, type ReturnBehavior } from '../common/return-behavior';
import { readParams } from '../common/struct';
import type { CryptoKey } from '../cryptoutils/cryptokey/CryptoKey';
import { idleUntil } from '../dpl/idle';
import { Power_idleFunc } from '../Power';
import {
  TRNGCC26XX_HWAttrs,
  TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT,
  TRNGCC26XX_SAMPLES_PER_CYCLE_MAX,
  TRNGCC26XX_SAMPLES_PER_CYCLE_MIN,
} from './cc26xx-types';
import type { Draw } from './draw';
import type { Settings } from './generator';
import { service, type Request } from './service';
import {
  TRNG_defaultParams,
  TRNG_STATUS_ERROR,
  TRNG_STATUS_SUCCESS,
  type TRNG_CryptoKeyCallbackFxn,
  type TRNG_Handle,
  type TRNG_Params,
  type TRNG_RandomBytesCallbackFxn,
} from './types';

function isSampleCount(samples: number): boolean {
  return samples >= TRNGCC26XX_SAMPLES_PER_CYCLE_MIN && samples <= TRNGCC26XX_SAMPLES_PER_CYCLE_MAX;
}

function warnOfSamples(fn: string, samples: number, used: number): void {
  machine().diagnose(
    'VALUE_TRUNCATED',
    `${fn}: samplesPerCycle is ${samples}, and acts as ${used}. Use a value from 256 to 2^24.`,
  );
}

/** Fails a request. That costs a cycle, as firmware may well repeat the call until it succeeds. */
export function refuse(fn: string, status: number, reason: string): number {
  callFailed(fn, status, reason);
  chargePoll(fn);
  return status;
}

/** An open handle: its settings, its one request, and how it waits. */
export class TrngClient {
  readonly behavior: ReturnBehavior;
  private readonly onKey: TRNG_CryptoKeyCallbackFxn | null;
  private readonly onBytes: TRNG_RandomBytesCallbackFxn | null;
  /** In ticks; Infinity for none. */
  private readonly timeout: number;
  private settings: Settings;
  private latest: Request | null = null;
  private closing = false;

  static create(fn: string, handle: TRNG_Handle, params: TRNG_Params | null): TrngClient | null {
    const client = new TrngClient(fn, handle, readParams(fn, params, TRNG_defaultParams));
    if (client.behavior !== CALLBACK || client.onKey || client.onBytes) return client;
    return openFailed(fn, 'the callback return behaviour needs cryptoKeyCallbackFxn or randomBytesCallbackFxn');
  }

  private constructor(
    fn: string,
    private readonly handle: TRNG_Handle,
    params: TRNG_Params,
  ) {
    this.behavior = checkReturnBehavior(fn, params.returnBehavior);
    const older = checkCallback(fn, 'params.callbackFxn', params.callbackFxn);
    this.onKey = checkCallback(fn, 'params.cryptoKeyCallbackFxn', params.cryptoKeyCallbackFxn) ?? older;
    if (older !== null && older !== this.onKey) {
      throw new SimulatorError('INVALID_ARGUMENT', `${fn}: callbackFxn and cryptoKeyCallbackFxn differ. Set only one.`);
    }
    this.onBytes = checkCallback(fn, 'params.randomBytesCallbackFxn', params.randomBytesCallbackFxn);
    this.timeout = checkTimeout(fn, 'params.timeout', params.timeout);

    const hwAttrs = readParams(
      fn,
      checkStruct(fn, 'hwAttrs', handle.hwAttrs) as TRNGCC26XX_HWAttrs,
      TRNGCC26XX_HWAttrs(),
    );
    const priority = checkPriority(fn, hwAttrs.intPriority) & 0xff;
    const asked = checkU32(fn, 'samplesPerCycle', hwAttrs.samplesPerCycle);
    const samples = isSampleCount(asked) ? asked : TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT;
    // 0 is how C leaves a member out.
    if (asked !== samples && asked !== 0) warnOfSamples(fn, asked, samples);
    this.settings = { samples, priority: this.behavior === POLLING ? null : Math.min(priority, INT_PRI_LEVEL6) };
  }

  setSamples(fn: string, asked: number): void {
    // The setter has no fallback: the hardware gets whichever bits fit its field.
    const samples = isSampleCount(asked) ? asked : asked & 0xffff00 || TRNGCC26XX_SAMPLES_PER_CYCLE_MAX;
    if (asked !== samples) warnOfSamples(fn, asked, samples);
    this.settings = { ...this.settings, samples };
  }

  fillKey(fn: string, key: CryptoKey, destination: Uint8Array, draw: Draw, store?: () => number): number {
    const notify = this.callbackFor(fn, 'cryptoKeyCallbackFxn', this.onKey);
    const callback = notify && ((status: number): void => notify(this.handle, status, key));
    return this.request(fn, draw, destination, store ? null : key, callback, store);
  }

  fillBytes(fn: string, bytes: Uint8Array, draw: Draw): number {
    const notify = this.callbackFor(fn, 'randomBytesCallbackFxn', this.onBytes);
    const { length } = draw.result;
    const callback = notify && ((status: number): void => notify(this.handle, status, bytes, length));
    return this.request(fn, draw, bytes.subarray(0, length), null, callback);
  }

  cancel(): void {
    if (this.busy) service().cancel(this.latest as Request);
  }

  close(): void {
    this.closing = true;
    if (this.latest?.status === null) {
      machine().diagnose(
        'CLOSED_WHILE_BUSY',
        "TRNG_close: a request was still queued, and is cancelled. TI's driver would go on writing to its buffer. Wait for it, or call TRNG_cancelOperation first.",
      );
    }
    this.cancel();
  }

  private get busy(): boolean {
    return this.latest !== null && service().holds(this.latest);
  }

  private callbackFor<T>(fn: string, name: string, callback: T | null): T | null {
    if (this.behavior !== CALLBACK) return null;
    if (callback !== null) return callback;
    throw new SimulatorError('INVALID_STATE', `${fn}: the result has nowhere to go. Open the handle with a ${name}.`);
  }

  private request(
    fn: string,
    draw: Draw,
    destination: Uint8Array,
    key: CryptoKey | null,
    callback: Request['callback'],
    store?: () => number,
  ): number {
    if (this.closing) return refuse(fn, TRNG_STATUS_ERROR, 'the handle is being closed');
    if (this.busy) {
      return refuse(fn, TRNG_STATUS_ERROR, 'the handle already has a request. Wait for it, or use another handle');
    }
    const request: Request = { draw, destination, key, store, callback, settings: this.settings, status: null };
    this.latest = request;
    if (callback !== null) {
      service().submit(request);
      return TRNG_STATUS_SUCCESS;
    }
    const status = this.submitAndWait(fn, request);
    if (status !== TRNG_STATUS_ERROR) return status;
    const reason = `the timeout of ${this.timeout} ticks passed first. At the default setting, 8 bytes take 500 ticks`;
    return callFailed(fn, status, reason);
  }

  private submitAndWait(fn: string, request: Request): number {
    const shared = service();
    const ended = (): boolean => request.status !== null;
    const what = `${fn} waits for the generator`;
    try {
      shared.submit(request);
      if (this.behavior === BLOCKING) {
        if (!ended() && this.timeout > 0) idleUntil(what, ended, this.timeout, Power_idleFunc);
      } else {
        spinUntil(what, () => {
          // The test comes first, as the block may have lost its clock once the request has ended.
          if (!ended() && TRNGStatusGet() & TRNG_NUMBER_READY) shared.poll(request);
          return ended();
        });
      }
    } finally {
      if (!ended()) shared.abandon(request);
    }
    return request.status as number;
  }
}
