import { INT_AON_RTC_COMB } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { NVIC, type KernelHardware } from '../back-end';

/** TI's kernel counts time on the RTC, in these parts of a second, and sets its alarm at most nine hours ahead. */
const RTC_HZ = 2 ** 32;
const LONGEST_SKIP = 9 * 3600 * RTC_HZ;

export const KERNEL_CC26X2: KernelHardware = {
  ...NVIC,
  tickMicros: 10,
  tickInterrupt: INT_AON_RTC_COMB,
  longestSkip: (tickMicros) => Math.min(Math.floor(LONGEST_SKIP / Math.floor((RTC_HZ * tickMicros) / 1e6)), 0xffffffff),
};
