import { checkInteger, checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { critical, openAtomically, uninterrupted } from '../common/context';
import { Handles } from '../common/handles';
import { callFailed, openFailed } from '../common/report';
import { ticker } from '../dpl/ticker';
import { GPIO_CFG_IN_PD, GPIO_init, GPIO_read, GPIO_resetConfig, GPIO_setConfigAndMux } from '../GPIO';
import * as gpt from '../timer/gptimer-types';
import { GptUnit, HALF_MAX } from '../timer/gptimer-unit';
import * as capture from './types';
import type { Capture_FxnTable, Capture_Handle, Capture_Mode, Capture_Params } from './types';

const RANGE = HALF_MAX + 1;
/** A bound on the cycles from an edge to its interrupt. */
const INPUT_DELAY = 4;

/** The edges that each mode captures and, in the pulse modes, the level of the pulse. */
const MODES: Readonly<Record<Capture_Mode, { readonly edge: gpt.GPTimerCC26XX_Edge; readonly pulse?: number }>> = {
  [capture.Capture_RISING_EDGE]: { edge: gpt.GPTimerCC26XX_POS_EDGE },
  [capture.Capture_FALLING_EDGE]: { edge: gpt.GPTimerCC26XX_NEG_EDGE },
  [capture.Capture_ANY_EDGE]: { edge: gpt.GPTimerCC26XX_BOTH_EDGES },
  [capture.Capture_RISING_EDGE_FALLING_EDGE]: { edge: gpt.GPTimerCC26XX_BOTH_EDGES, pulse: 1 },
  [capture.Capture_FALLING_EDGE_RISING_EDGE]: { edge: gpt.GPTimerCC26XX_BOTH_EDGES, pulse: 0 },
};

function convert(counts: number, unit: capture.Capture_PeriodUnits): number {
  const { hz } = machine().chip;
  if (unit === capture.Capture_PERIOD_HZ) return Math.floor(hz / counts);
  if (unit === capture.Capture_PERIOD_US) return Math.floor(counts / (hz / 1e6));
  return unit === capture.Capture_PERIOD_NS ? Math.floor((counts * 1000) / (hz / 1e6)) : counts;
}

/** A timer half in edge-time mode. Times are counts since the start, and do not wrap. */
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
    readonly unit: GptUnit,
    readonly pin: number,
  ) {}

  start(): void {
    this.began = MODES[this.params.mode].pulse === undefined ? 0 : null;
    this.startTick = ticker().now;
    this.unit.rewind();
    this.unit.start();
  }

  stop(): void {
    this.unit.stop();
    this.unit.clearInterrupts();
  }

  /**
   * Reads the edge while its flag is still set. A further edge then either overruns the flag, which is reported as a
   * lost edge, or gets an interrupt of its own. It can never be taken for this one.
   */
  sample(): void {
    const { pulse } = MODES[this.params.mode];
    this.opens = pulse !== undefined && GPIO_read(this.pin) === pulse;
    this.captured = this.unit.value;
  }

  onEdge(): void {
    const { began, opens } = this;
    const time = uninterrupted(() => this.unwrap(this.captured));
    this.began = opens || MODES[this.params.mode].pulse === undefined ? time : null;
    this.checkLatency();
    if (!opens && began !== null) this.report(time - began);
  }

  private checkLatency(): void {
    const device = machine();
    const { clock, interrupts } = device;
    if (clock.now - (interrupts.current?.cause ?? clock.now) + INPUT_DELAY < RANGE) return;
    device.diagnose(
      'VALUE_TRUNCATED',
      'Capture: an edge waited a whole wrap of the counter (2^24 counts) for its interrupt, so the intervals on either side of it are wrong. Shorten what holds interrupts off.',
    );
  }

  /**
   * The timer raises no flag when it wraps in this mode. The kernel's tick says roughly how far it has counted, which
   * settles the number of wraps, and costs no interrupts while the line is quiet.
   */
  private unwrap(captured: number): number {
    const count = this.unit.freeRunningValue;
    const roughly = ticker().cycleOf(ticker().now) - ticker().cycleOf(this.startTick);
    const now = count + Math.round((roughly - count) / RANGE) * RANGE;
    return now - ((count - captured) & HALF_MAX);
  }

  private report(counts: number): void {
    const { callbackFxn, periodUnit } = this.params;
    const interval = convert(counts, periodUnit);
    const fits = interval <= 0xffffffff;
    if (!fits) {
      machine().diagnose(
        'VALUE_TRUNCATED',
        `Capture: an interval of ${interval} needs more than 32 bits. Use a larger unit.`,
      );
    }
    const status = fits ? capture.Capture_STATUS_SUCCESS : capture.Capture_STATUS_ERROR;
    callbackFxn?.(this.handle, Math.min(interval, 0xffffffff), status);
  }
}

const instances = new Handles<Capture_Handle, Instance>('Capture_Handle');

function open(handle: Capture_Handle, params: Capture_Params): Capture_Handle | null {
  const fn = 'Capture_open';
  const { capturePin, gpTimerUnit } = checkStruct(fn, 'hwAttrs', handle.hwAttrs as capture.CaptureCC26XX_HWAttrs);
  checkInteger(fn, 'hwAttrs.capturePin', capturePin, 0, machine().chip.pinCount - 1);
  if (params.callbackFxn === null) return openFailed(fn, 'params.callbackFxn is required');
  GPIO_init();
  const settings = gpt.GPTimerCC26XX_Params({ width: gpt.GPT_CONFIG_16BIT, mode: gpt.GPT_MODE_EDGE_TIME });
  const unit = GptUnit.open(fn, gpTimerUnit, settings);
  if (unit === null) return null;

  const instance = new Instance(handle, params, unit, capturePin);
  unit.closeIfThrown(() => GPIO_setConfigAndMux(capturePin, GPIO_CFG_IN_PD, unit.config.hwAttrs.pinMux));
  unit.setLoad(HALF_MAX);
  unit.setEdge(MODES[params.mode].edge);
  unit.registerInterrupt(
    () => instance.onEdge(),
    gpt.GPT_INT_CAPTURE,
    () => instance.sample(),
  );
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

/** The CC26XX back end of the Capture driver, on a half of a general-purpose timer. */
export const CaptureCC26XX_fxnTable: Capture_FxnTable = Object.freeze({
  initFxn: () => undefined,
  openFxn: (handle: Capture_Handle, params: Capture_Params) => openAtomically(() => open(handle, params), close),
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
    critical(() => instance.stop());
  },
});
