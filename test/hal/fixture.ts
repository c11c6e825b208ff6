import { createDevice, type Device, type DeviceOptions } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { powerUp } from '../support/fixture';

/** An address range that the chip leaves empty, and an interrupt that no model raises. */
export const SPARE_BASE = 0x5000_0000;
export const SPARE_INT = lib.INT_SWEV0;

/** A device whose four timers and GPIO block have their clocks. */
export function poweredDevice(options?: DeviceOptions) {
  const device = createDevice(options);
  const timers = [lib.PRCM_PERIPH_TIMER0, lib.PRCM_PERIPH_TIMER1, lib.PRCM_PERIPH_TIMER2, lib.PRCM_PERIPH_TIMER3];
  powerUp(...timers, lib.PRCM_PERIPH_GPIO);
  return device;
}

/** A peripheral with one plain register, for its alarms and its interrupt wire. */
export function spare(device: Device) {
  return device.attach({ name: 'SPARE', base: SPARE_BASE, registers: { DATA: { offset: 0 } } });
}

/** Registers and enables a handler. */
export function handle(interrupt: number, handler: () => void, priority = 0) {
  lib.IntRegister(interrupt, handler);
  lib.IntPrioritySet(interrupt, priority);
  lib.IntEnable(interrupt);
}

/** Enables a timer, and returns the cycle of the write that did it. */
export function start(device: Device, base: number, halves = lib.TIMER_A) {
  lib.TimerEnable(base, halves);
  return device.cycles - 1;
}

/** Runs GPT0 with a handler that clears its flag and then calls `onTick`. Returns the cycle at which it started. */
export function tickEvery(device: Device, cycles: number, onTick: () => void = () => undefined) {
  lib.TimerConfigure(lib.GPT0_BASE, lib.TIMER_CFG_PERIODIC);
  lib.TimerLoadSet(lib.GPT0_BASE, lib.TIMER_A, cycles - 1);
  lib.TimerIntRegister(lib.GPT0_BASE, lib.TIMER_A, () => {
    lib.TimerIntClear(lib.GPT0_BASE, lib.TIMER_TIMA_TIMEOUT);
    onTick();
  });
  lib.TimerIntEnable(lib.GPT0_BASE, lib.TIMER_TIMA_TIMEOUT);
  return start(device, lib.GPT0_BASE);
}

/** Records a pin's edges as [level, cycle]. */
export function edgesOf(device: Device, dio: number) {
  const edges: [number, number][] = [];
  device.pin(dio).onChange((level, cycle) => edges.push([level, cycle]));
  return edges;
}

export const since = (origin: number, edges: [number, number][]) => edges.map(([level, at]) => [level, at - origin]);

export function fail(): never {
  throw new Error('boom');
}
