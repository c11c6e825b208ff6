import { INT_AON_RTC_COMB } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { NVIC, type KernelHardware } from '../back-end';

export const KERNEL_CC26X2: KernelHardware = { ...NVIC, tickMicros: 10, tickInterrupt: INT_AON_RTC_COMB };
