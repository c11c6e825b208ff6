import { HsmResult, OP_BOOT } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { HSMCRYPTO_MODSTA_FWACPTD, HSMCRYPTO_O_MODSTA } from '../../../hal/chips/cc27xx/hw/hsm.generated';
import { HSMCRYPTO_BASE } from '../../../hal/chips/cc27xx/hw/memmap.generated';
import { readReg } from '../../../hal/core/bus/hwreg';
import { critical, withCleanup } from '../../framework';
import { PowerLPF3_PERIPH_HSM } from '../../power/cc27xx/constants';
import { holdResource, releaseResource } from '../../power/dependencies';
import { describeResult, submitPolled } from './hsm-token';

const REASON_BYTES = 512;

function boot(): string | null {
  if (readReg(HSMCRYPTO_BASE + HSMCRYPTO_O_MODSTA) & HSMCRYPTO_MODSTA_FWACPTD) return null;
  const reason = new Uint8Array(REASON_BYTES);
  const { result } = submitPolled(OP_BOOT, [], [reason]);
  if (result === HsmResult.SUCCESS) return null;
  return String.fromCharCode(...reason).replaceAll('\0', '') || describeResult(result);
}

/** Boots the HSM if necessary, with interrupts disabled as TI's driver does. Gives why it cannot be used, or null. */
export function hsmFault(): string | null {
  return critical(() => {
    holdResource(PowerLPF3_PERIPH_HSM);
    return withCleanup(boot, () => releaseResource(PowerLPF3_PERIPH_HSM));
  });
}
