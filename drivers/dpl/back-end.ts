// What the kernel needs of a chip: its tick and its interrupt controller.
import * as arm from '../../driverlib/arm/interrupt';
import { INT_PENDSV } from '../../hal/chips/arm/hw/cortex-m';

export interface KernelHardware {
  readonly tickMicros: number;
  readonly tickInterrupt: number;
  /** Whether `NoRTOS_setConfig` can change the tick. */
  readonly tickIsFixed?: boolean;
  /** Whether clock functions run in the tick's own interrupt, and not in a Swi. */
  readonly clocksRunInHwi?: boolean;
  /** The most ticks that the kernel lets pass without an interrupt. */
  readonly longestSkip: (tickMicros: number) => number;
  /** The interrupt from which software interrupts run. */
  readonly swi: number;
  readonly enable: (number: number) => void;
  readonly disable: (number: number) => void;
  /** Takes an `INT_PRI_LEVEL` byte. */
  readonly setPriority: (fn: string, number: number, priority: number) => void;
  readonly post: (number: number) => void;
  readonly clear: (number: number) => void;
}

const NAMES = { interrupt: 'interruptNum', priority: 'priority', handler: 'hwiFxn' };

/** What every Cortex-M has. */
export const NVIC: Omit<KernelHardware, 'tickMicros' | 'tickInterrupt' | 'longestSkip'> = {
  swi: INT_PENDSV,
  enable: arm.IntEnable,
  disable: arm.IntDisable,
  setPriority: (fn, number, priority) => arm.setPriority(fn, number, priority, NAMES),
  post: (number) => arm.setPending('HwiP_post', number),
  clear: (number) => arm.clearPending('HwiP_clearInterrupt', number),
};
