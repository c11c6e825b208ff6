import { INT_CPUIRQ16 } from '../../../hal/chips/cc27xx/hw/ints.generated';
import { NVIC, type KernelHardware } from '../back-end';

export const KERNEL_CC27XX: KernelHardware = { ...NVIC, tickMicros: 1, tickInterrupt: INT_CPUIRQ16 };
