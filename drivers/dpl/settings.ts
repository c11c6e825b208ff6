// What the kernel's modules share. `NoRTOS_setConfig` changes the tick, the Swi interrupt and the idle function.
import { deviceLocal } from '../../hal/core/current';
import { hardware } from './chip';

export const kernelSettings = deviceLocal(() => ({
  tickMicros: hardware().tickMicros,
  /** The interrupt from which software interrupts run. */
  swi: hardware().swi,
  /** Whether a Swi or a timeout has been made, after which those two cannot change. */
  inUse: false,
  swisDisabled: false,
  /** What a wait runs in place of the power policy. With null, the CPU spins. */
  idle: undefined as (() => void) | null | undefined,
}));
