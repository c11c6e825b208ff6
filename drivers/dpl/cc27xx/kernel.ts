import { INT_CPUIRQ16 } from '../../../hal/chips/cc27xx/hw/ints.generated';
import { NVIC, type KernelHardware } from '../back-end';

export const KERNEL_CC27XX: KernelHardware = {
  ...NVIC,
  tickMicros: 1,
  tickInterrupt: INT_CPUIRQ16,
  tickIsFixed: true,
  clocksRunInHwi: true,
  // SYSTIM takes the last 2^22 values of its range to be in the past.
  longestSkip: () => 2 ** 32 - 2 ** 22 - 1,
};
