import { lgptChannelOf } from '../../../hal/chips/cc27xx/hw/lgpt-instances';
import * as hw from '../../../hal/chips/cc27xx/hw/lgpt.generated';
import { checkPriority, withCleanup } from '../../framework';
import { GPIO_CFG_IN_PD, GPIO_setConfigAndMux } from '../../gpio/GPIO';
import { lgptOf, LgptUnit } from '../../timer/cc27xx/lgpt-unit';
import { captureBackEnd } from '../back-end';
import type { Capture_FxnTable } from '../types';

/** Which hardware a Capture instance runs on. TI has no Capture driver for the CC27xx, so the name is ours. */
export interface CaptureLPF3_HWAttrs {
  /** The DIO to watch. It gets a pull-down. */
  readonly capturePin: number;
  /** Which LGPT, from 0 to 3. An edge may wait 1.3 ms for its interrupt, or 89 s on LGPT3. */
  readonly lgpTimerInstance: number;
  /** Its interrupt's priority. Default: the lowest. */
  readonly intPriority?: number;
}

const EDGES = { rising: hw.LGPT_C0CFG_EDGE_RISE, falling: hw.LGPT_C0CFG_EDGE_FALL, both: hw.LGPT_C0CFG_EDGE_BOTH };

/** The CC27xx back end of the Capture driver, on one channel of an LGPT. */
export const CaptureLPF3_fxnTable: Capture_FxnTable = captureBackEnd((fn, hwAttrs, { pin, edge, sample, handler }) => {
  const { lgpTimerInstance, intPriority = ~0 } = hwAttrs as CaptureLPF3_HWAttrs;
  const timer = lgptOf(fn, lgpTimerInstance);
  const priority = checkPriority(fn, intPriority);
  const unit = LgptUnit.open(fn, timer);
  if (unit === null) return null;

  const channel = lgptChannelOf(pin);
  const flag = hw.LGPT_RIS_C0CC << channel;
  const listen = (): void =>
    unit.write(hw.LGPT_O_C0CFG + 4 * channel, hw.LGPT_C0CFG_CCACT_SET_ON_CAPT | hw.LGPT_C0CFG_INPUT_IO | EDGES[edge]);
  withCleanup(
    () => {
      // An earlier owner may have left the channel driving its pin.
      listen();
      GPIO_setConfigAndMux(pin, GPIO_CFG_IN_PD, timer.portCfg);
    },
    (failed) => failed && unit.close(),
  );
  const acknowledge = (): boolean => {
    const flagged = (unit.read(hw.LGPT_O_MIS) & flag) !== 0;
    // Reading the captured count clears the flag.
    if (flagged) sample();
    return flagged;
  };
  unit.registerInterrupt(priority, acknowledge, handler);
  return {
    max: timer.max,
    get running() {
      return unit.running;
    },
    get count() {
      return unit.read(hw.LGPT_O_CNTR);
    },
    get captured() {
      return unit.read(hw.LGPT_O_C0CC + 4 * channel);
    },
    start() {
      listen();
      unit.start(timer.max, flag);
    },
    stop: () => unit.stop(),
    close: () => unit.close(),
  };
});
