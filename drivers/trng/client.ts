import { INT_PRI_LEVEL6 } from '../../driverlib/cc26x2/interrupt';
import { checkCallback, checkStruct, checkU32 } from '../../hal/core/arguments';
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
  forChip,
  legacyCall,
  openFailed,
  POLLING,
  readParams,
  type Blocking,
  type ReturnBehavior,
} from '../framework';
import { watchOutput } from '../monitors/buffers';
import type { Order, Source } from './back-end';
import { TRNGCC26XX } from './cc26x2/TRNGCC26XX';
import {
  TRNGCC26XX_HWAttrs,
  TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT,
  TRNGCC26XX_SAMPLES_PER_CYCLE_MAX,
  TRNGCC26XX_SAMPLES_PER_CYCLE_MIN,
} from './cc26x2/types';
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

function isSampleCount(samples: number): boolean {
  return samples >= TRNGCC26XX_SAMPLES_PER_CYCLE_MIN && samples <= TRNGCC26XX_SAMPLES_PER_CYCLE_MAX;
}

function warnOfSamples(fn: string, samples: number, used: number): void {
  machine().diagnose(
    'VALUE_TRUNCATED',
    `${fn}: samplesPerCycle is ${samples}, and acts as ${used}. Use a value from 256 to 2^24.`,
  );
}

function readSamples(fn: string, hwAttrs: TRNGCC26XX_HWAttrs): number {
  const asked = checkU32(fn, 'samplesPerCycle', hwAttrs.samplesPerCycle);
  const samples = isSampleCount(asked) ? asked : TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT;
  // 0 is how C leaves a member out.
  if (asked !== samples && asked !== 0) warnOfSamples(fn, asked, samples);
  return samples;
}

/** Why the chip's generator cannot be used; null if it can. */
export function generatorFault(): string | null {
  return forChip({ CC2652R: () => null, CC2745R10: hsmFault })();
}

/** An open handle: its settings, its one request, and how it waits. */
export class TrngClient {
  readonly behavior: ReturnBehavior;
  private readonly onKey: TRNG_CryptoKeyCallbackFxn | null;
  private readonly onBytes: TRNG_RandomBytesCallbackFxn | null;
  private readonly source: Source;
  private closing = false;

  /** @param raw - False for RNG, which takes the output of the chip's DRBG, if it has one. */
  static create(fn: string, handle: TRNG_Handle, params: TRNG_Params | null, raw = true): TrngClient | null {
    const client = new TrngClient(fn, handle, readParams(fn, params, TRNG_defaultParams), raw);
    if (client.behavior !== CALLBACK || client.onKey || client.onBytes) return client;
    return openFailed(fn, 'the callback return behaviour needs cryptoKeyCallbackFxn or randomBytesCallbackFxn');
  }

  private constructor(
    fn: string,
    private readonly handle: TRNG_Handle,
    params: TRNG_Params,
    raw: boolean,
  ) {
    this.behavior = checkReturnBehavior(fn, params.returnBehavior);
    const older = checkCallback(fn, 'params.callbackFxn', params.callbackFxn);
    this.onKey = checkCallback(fn, 'params.cryptoKeyCallbackFxn', params.cryptoKeyCallbackFxn) ?? older;
    if (older !== null && older !== this.onKey) {
      throw new SimulatorError('INVALID_ARGUMENT', `${fn}: callbackFxn and cryptoKeyCallbackFxn differ. Set only one.`);
    }
    this.onBytes = checkCallback(fn, 'params.randomBytesCallbackFxn', params.randomBytesCallbackFxn);
    const timeout = checkTimeout(fn, 'params.timeout', params.timeout);

    const hwAttrs = readParams(
      fn,
      checkStruct(fn, 'hwAttrs', handle.hwAttrs) as TRNGCC26XX_HWAttrs,
      TRNGCC26XX_HWAttrs(),
    );
    const priority = Math.min(checkPriority(fn, hwAttrs.intPriority) & 0xff, INT_PRI_LEVEL6);
    const { behavior } = this;
    this.source = forChip<() => Source>({
      CC2652R: () =>
        new TRNGCC26XX(
          { samples: readSamples(fn, hwAttrs), priority: behavior === POLLING ? null : priority },
          timeout,
        ),
      CC2745R10: () => new TRNGLPF3HSM({ behavior, timeout: behavior === BLOCKING ? timeout : 0, priority }, raw),
    })();
  }

  setSamples(fn: string, asked: number): void {
    const { source } = this;
    if (!(source instanceof TRNGCC26XX)) {
      throw new SimulatorError('INVALID_STATE', `${fn} is for the CC2652R. The HSM's generator has no such setting.`);
    }
    // The setter has no fallback: the hardware gets whichever bits fit its field.
    const samples = isSampleCount(asked) ? asked : asked & 0xffff00 || TRNGCC26XX_SAMPLES_PER_CYCLE_MAX;
    if (asked !== samples) warnOfSamples(fn, asked, samples);
    source.settings = { ...source.settings, samples };
  }

  fillKey(fn: string, key: CryptoKey, destination: Uint8Array, draw: Draw, store?: () => number): Blocking<number> {
    const notify = this.callbackFor(fn, 'cryptoKeyCallbackFxn', this.onKey);
    const callback = notify && ((status: number): void => notify(this.handle, status, key));
    return this.request(fn, draw, destination, store ? null : key, callback, store);
  }

  fillBytes(fn: string, bytes: Uint8Array, draw: Draw): Blocking<number> {
    const notify = this.callbackFor(fn, 'randomBytesCallbackFxn', this.onBytes);
    const { length } = draw.result;
    const callback = notify && ((status: number): void => notify(this.handle, status, bytes, length));
    return this.request(fn, draw, bytes.subarray(0, length), null, callback);
  }

  cancel(): void {
    this.source.cancel();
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
    this.cancel();
  }

  private callbackFor<T>(fn: string, name: string, callback: T | null): T | null {
    if (this.behavior !== CALLBACK) return null;
    if (callback !== null) return callback;
    throw new SimulatorError('INVALID_STATE', `${fn}: the result has nowhere to go. Open the handle with a ${name}.`);
  }

  private *request(
    fn: string,
    draw: Draw,
    destination: Uint8Array,
    key: CryptoKey | null,
    callback: Order['callback'],
    store?: () => number,
  ): Blocking<number> {
    if (this.closing) return callRejected(fn, TRNG_STATUS_ERROR, 'the handle is being closed');
    if (this.source.busy) {
      return callRejected(
        fn,
        TRNG_STATUS_ERROR,
        'the handle already has a request. Wait for it, or use another handle',
      );
    }
    const inspect = watchOutput(fn, key ? "the key's buffer" : 'randomBytes', destination, callback !== null);
    return yield* this.source.request(fn, { draw, destination, key, store, inspect, callback });
  }
}
