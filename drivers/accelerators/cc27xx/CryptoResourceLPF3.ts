// The CC27xx's LAES block as an accelerator. Its lock is separate from the HSM's, so the two can work at once.
import {
  AES_ICLR_ALL,
  AESAbort,
  AESClearInterrupt,
  AESGetRawInterruptStatus,
  AESSetIMASK,
} from '../../../driverlib/cc27xx/aes';
import { AES_IMASK_AESDONE, AES_RIS_AESDONE } from '../../../hal/chips/cc27xx/hw/aes.generated';
import { INT_AES_COMB } from '../../../hal/chips/cc27xx/hw/ints.generated';
import { deviceLocal } from '../../../hal/core/current';
import { Accelerator, type Hardware } from '../../framework';
import { PowerLPF3_PERIPH_AES } from '../../power/cc27xx/constants';

function reset(): void {
  AESAbort();
  AESSetIMASK(0);
  AESClearInterrupt(AES_ICLR_ALL);
}

const LAES: Hardware = {
  name: 'the LAES engine',
  interrupt: INT_AES_COMB,
  resource: PowerLPF3_PERIPH_AES,
  prepare() {
    reset();
    AESSetIMASK(AES_IMASK_AESDONE);
  },
  collect() {
    if (!(AESGetRawInterruptStatus() & AES_RIS_AESDONE)) return 'busy';
    AESClearInterrupt(AES_ICLR_ALL);
    return 'done';
  },
  reset,
};

/** The current device's accelerator. */
export const laesAccelerator = deviceLocal(() => new Accelerator(LAES));
