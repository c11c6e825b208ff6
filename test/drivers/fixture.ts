import {
  ClockP_create,
  ClockP_Params,
  GPT_A,
  GPT_B,
  GPT_PIN_0A,
  GPTimerCC26XX_Object,
  HwiP_create,
  HwiP_post,
  Power_getDependencyCount,
  Power_NOTIFYDONE,
  Power_NotifyObj,
  Power_registerNotify,
  PowerCC26XX_DISALLOW_STANDBY,
  PowerCC26XX_PERIPH_GPT0,
  PowerLPF3_DISALLOW_STANDBY,
  SwiP_create,
  SwiP_post,
  Timer_CONTINUOUS_CALLBACK,
  Timer_open,
  Timer_Params,
  Timer_start,
  type Device,
  type GPTimerCC26XX_Config,
  type GPTimerCC26XX_PinMux,
  type Timer_CallBackFxn,
} from 'simplelink-ts';
import {
  GPT_O_CTL,
  GPT0_BASE,
  GPT1_BASE,
  GPT2_BASE,
  GPT3_BASE,
  INT_GPT0A,
  INT_UART0_COMB,
} from 'simplelink-ts/driverlib';
import { INT_SW0 } from 'simplelink-ts/cc27xx';
import { ON_CC27XX } from '../support/chip';

export const MS = ON_CC27XX ? 96_000 : 48_000;
export const STANDBY_BARRED = 1 << (ON_CC27XX ? PowerLPF3_DISALLOW_STANDBY : PowerCC26XX_DISALLOW_STANDBY);
/** An interrupt that no simulated block raises. */
export const SPARE_INTERRUPT = ON_CC27XX ? INT_SW0 : INT_UART0_COMB;
/** The microseconds of one kernel tick. */
export const TICK_US = ON_CC27XX ? 1 : 10;

export const gapsOf = (times: number[]) => times.slice(1).map((time, index) => time - times[index]!);

export function openTimer(index: number, overrides: Partial<Timer_Params> = {}) {
  return Timer_open(index, Timer_Params(overrides))!;
}

/** Starts a continuous timer whose period is in counts. */
export function startTicking(index: number, period: number, timerCallback: Timer_CallBackFxn) {
  const timer = openTimer(index, { timerMode: Timer_CONTINUOUS_CALLBACK, period, timerCallback });
  Timer_start(timer);
  return timer;
}

/** Runs `action` in a Swi after some ticks. */
export function afterTicks(ticks: number, action: () => void) {
  return ClockP_create(action, ticks, ClockP_Params({ startFlag: true }));
}

export function inHwi(action: () => void) {
  HwiP_create(SPARE_INTERRUPT, action, null);
  HwiP_post(SPARE_INTERRUPT);
}

export function inSwi(action: () => void) {
  SwiP_post(SwiP_create(action, null)!);
}

export function boom(): never {
  throw new Error('boom');
}

/** Records a pin's changes. */
export function watch(device: Device, dio: number) {
  const edges: { level: number; cycle: number }[] = [];
  device.pin(dio).onChange((level, cycle) => edges.push({ level, cycle }));
  return edges;
}

/** Records the cycles at which a timer half is switched on. `bit` is its enable bit in CTL. */
export function watchStarts(device: Device, base: number, bit = 1) {
  const starts: number[] = [];
  let enabled = 0;
  device.onRegisterWrite((address, value) => {
    if (address !== base + GPT_O_CTL) return;
    if (value & bit & ~enabled) starts.push(device.cycles);
    enabled = value & bit;
  });
  return starts;
}

/** Records power events. */
export function watchPower(eventTypes: number) {
  const events: number[] = [];
  Power_registerNotify(
    Power_NotifyObj(),
    eventTypes,
    (event) => {
      events.push(event);
      return Power_NOTIFYDONE;
    },
    0,
  );
  return events;
}

export const timerDependencies = () =>
  [0, 1, 2, 3].map((block) => Power_getDependencyCount(PowerCC26XX_PERIPH_GPT0 + block));

/** The default board's eight timer halves, as a ported ti_drivers_config.c lists them, with these priorities. */
export function timerHalves(priorities: Record<number, number> = {}): GPTimerCC26XX_Config[] {
  return [GPT0_BASE, GPT1_BASE, GPT2_BASE, GPT3_BASE].flatMap((baseAddr, block) => {
    const object = GPTimerCC26XX_Object();
    return ([GPT_A, GPT_B] as const).map((timerPart) => {
      const unit = 2 * block + timerPart;
      const pinMux = (GPT_PIN_0A + unit) as GPTimerCC26XX_PinMux;
      const hwAttrs = {
        baseAddr,
        intNum: INT_GPT0A + unit,
        intPriority: priorities[unit] ?? ~0,
        powerMngrId: PowerCC26XX_PERIPH_GPT0 + block,
        pinMux,
      };
      return { object, hwAttrs, timerPart };
    });
  });
}

/** Adds a block that pends the spare interrupt on a chosen cycle, and returns the function that sets it off. */
export function attachInterrupter(device: Device) {
  const block = device.attach({ name: 'NOISE', base: 0x40099000, registers: {} });
  const line = block.interrupt(SPARE_INTERRUPT);
  const alarm = block.alarm(() => {
    line.set(true);
    line.set(false);
  });
  return (cycles: number) => alarm.after(cycles);
}

/** The step from one `INT_PRI_LEVEL` value to the next. */
export const LEVEL = ON_CC27XX ? 0x10 : 0x20;
/** TI's `ClockP_PERIOD_MAX` on the CC27xx; on the CC2652R, `MAX_SKIP` over a tick of 42,949 parts of the RTC. */
export const LONGEST_SKIP = ON_CC27XX ? 0xffbfffff : Math.floor(0x7e9000000000 / 42_949);
