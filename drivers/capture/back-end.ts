// The rules of the Capture driver that do not depend on the timer beneath it.
import { checkInteger, checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { ticker } from '../dpl/ticker';
import { callFailed, critical, Handles, isr, openFailed } from '../framework';
import { GPIO_init, GPIO_read, GPIO_resetConfig } from '../gpio/GPIO';
import { TIMER_HZ } from '../timer/back-end';
import { unwrapCount } from '../timer/unwrap';
import * as capture from './types';
import type { Capture_FxnTable, Capture_Handle, Capture_Mode, Capture_Params } from './types';

/** A bound on the cycles from an edge to its interrupt. */
const INPUT_DELAY = 4;

export type Edge = 'rising' | 'falling' | 'both';

/** A claimed timer that notes its count at a pin's edges. Methods that change it run with interrupts disabled. */
export interface EdgeTimer {
  /** The largest count, after which it wraps. */
  readonly max: number;
  readonly running: boolean;
  readonly count: number;
  /** The count at the last edge. */
  readonly captured: number;
  /** Starts from 0. */
  start(): void;
  /** Stops, and forgets an edge that has not been handled. */
  stop(): void;
  close(): void;
}

/** What the driver asks of the timer that it claims. */
export interface EdgeRequest {
  readonly pin: number;
  readonly edge: Edge;
  /** Reads an edge, with interrupts disabled, while its flag is still set. */
  readonly sample: () => void;
  /** Serves the edge that was sampled. */
  readonly handler: () => void;
}

/** Claims the timer that a board's entry names, and joins the pin to it. Null, with the reason, if it cannot. */
type Claim = (fn: string, hwAttrs: unknown, request: EdgeRequest) => EdgeTimer | null;

/** The edges that each mode captures and, in the pulse modes, the level of the pulse. */
const MODES: Readonly<Record<Capture_Mode, { readonly edge: Edge; readonly pulse?: number }>> = {
  [capture.Capture_RISING_EDGE]: { edge: 'rising' },
  [capture.Capture_FALLING_EDGE]: { edge: 'falling' },
  [capture.Capture_ANY_EDGE]: { edge: 'both' },
  [capture.Capture_RISING_EDGE_FALLING_EDGE]: { edge: 'both', pulse: 1 },
  [capture.Capture_FALLING_EDGE_RISING_EDGE]: { edge: 'both', pulse: 0 },
};

function convert(counts: number, unit: capture.Capture_PeriodUnits): number {
  if (unit === capture.Capture_PERIOD_HZ) return Math.floor(TIMER_HZ / counts);
  if (unit === capture.Capture_PERIOD_US) return Math.floor(counts / (TIMER_HZ / 1e6));
  return unit === capture.Capture_PERIOD_NS ? Math.floor((counts * 1000) / (TIMER_HZ / 1e6)) : counts;
}

/** A measurement. Times are counts since the start, and do not wrap. */
class Instance {
  private startTick = 0;
  /** When the interval under way began; null while a pulse mode waits for its first edge. */
  private began: number | null = null;
  /** The count at the edge that is being served, and whether that edge starts a pulse. */
  private captured = 0;
  private opens = false;

  constructor(
    private readonly handle: Capture_Handle,
    private readonly params: Capture_Params,
    readonly unit: EdgeTimer,
    readonly pin: number,
  ) {}

  start(): void {
    this.began = MODES[this.params.mode].pulse === undefined ? 0 : null;
    this.startTick = ticker().now;
    this.unit.start();
  }

  /**
   * Reads the edge while its flag is still set. A further edge then either overruns the flag, which is reported as a
   * lost edge, or gets an interrupt of its own. It can never be taken for this one.
   */
  sample(): void {
    const { pulse } = MODES[this.params.mode];
    this.opens = pulse !== undefined && GPIO_read(this.pin) === pulse;
    this.captured = this.unit.captured;
  }

  onEdge(): void {
    const { began, opens } = this;
    const time = isr(() => this.unwrap(this.captured));
    this.began = opens || MODES[this.params.mode].pulse === undefined ? time : null;
    isr(() => this.checkLatency());
    if (!opens && began !== null) this.report(time - began);
  }

  private checkLatency(): void {
    const device = machine();
    const { clock, interrupts, chip } = device;
    const range = this.unit.max + 1;
    if (clock.now - (interrupts.current?.cause ?? clock.now) + INPUT_DELAY < range * (chip.hz / TIMER_HZ)) return;
    device.diagnose(
      'VALUE_TRUNCATED',
      `Capture: an edge waited a whole wrap of the counter (2^${Math.log2(range)} counts) for its interrupt, so the intervals on either side of it are wrong. Shorten what holds interrupts off.`,
    );
  }

  private unwrap(captured: number): number {
    const { count, max } = this.unit;
    return unwrapCount(count, max, this.startTick) - (((count - captured) & max) >>> 0);
  }

  private report(counts: number): void {
    const { callbackFxn, periodUnit } = this.params;
    const interval = convert(counts, periodUnit);
    const fits = interval <= 0xffffffff;
    if (!fits) {
      const message = `Capture: an interval of ${interval} needs more than 32 bits. Use a larger unit.`;
      isr(() => machine().diagnose('VALUE_TRUNCATED', message));
    }
    const status = fits ? capture.Capture_STATUS_SUCCESS : capture.Capture_STATUS_ERROR;
    callbackFxn?.(this.handle, Math.min(interval, 0xffffffff), status);
  }
}

const instances = new Handles<Capture_Handle, Instance>('Capture_Handle');

function open(handle: Capture_Handle, params: Capture_Params, claim: Claim): Capture_Handle | null {
  const fn = 'Capture_open';
  const { capturePin } = checkStruct(fn, 'hwAttrs', handle.hwAttrs as { capturePin: number });
  checkInteger(fn, 'hwAttrs.capturePin', capturePin, 0, machine().chip.pinCount - 1);
  if (params.callbackFxn === null) return openFailed(fn, 'params.callbackFxn is required');
  GPIO_init();
  const unit = claim(fn, handle.hwAttrs, {
    pin: capturePin,
    edge: MODES[params.mode].edge,
    sample: () => instance.sample(),
    handler: () => instance.onEdge(),
  });
  if (unit === null) return null;
  const instance: Instance = new Instance(handle, params, unit, capturePin);
  return instances.add(handle, instance);
}

function close(handle: Capture_Handle): void {
  const { unit, pin } = instances.get('Capture_close', handle);
  critical(() => {
    // The pin comes first: if a listener on it throws, the handle is still whole and can be closed again.
    GPIO_resetConfig(pin);
    unit.close();
    instances.remove(handle);
  });
}

/** Makes a function table. */
export function captureBackEnd(claim: Claim): Capture_FxnTable {
  return Object.freeze({
    initFxn: () => undefined,
    openFxn: (handle: Capture_Handle, params: Capture_Params) =>
      instances.open(() => open(handle, params, claim), close),
    closeFxn: close,
    controlFxn: () => capture.Capture_STATUS_UNDEFINEDCMD,
    startFxn(handle: Capture_Handle) {
      const instance = instances.get('Capture_start', handle);
      if (instance.unit.running)
        return callFailed('Capture_start', capture.Capture_STATUS_ERROR, 'it is already running');
      critical(() => instance.start());
      return capture.Capture_STATUS_SUCCESS;
    },
    stopFxn(handle: Capture_Handle) {
      const instance = instances.get('Capture_stop', handle);
      critical(() => instance.unit.stop());
    },
  });
}
