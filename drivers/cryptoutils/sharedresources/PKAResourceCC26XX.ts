// The CC26x2's public-key accelerator as an engine. ECDH, ECDSA, EDDSA and ECJPAKE all take its one lock.
import { PKAClearPkaRam, PKAGetOpsStatus } from '../../../driverlib/cc26x2/pka';
import { PKA_STATUS_OPERATION_RDY } from '../../../driverlib/cc26x2/pka-status';
import { spinUntil } from '../../../driverlib/spin';
import { INT_PKA_IRQ } from '../../../hal/cc26x2/hw/ints.generated';
import { PKA_BASE } from '../../../hal/cc26x2/hw/memmap.generated';
import { PKA_O_SEQCTRL, PKA_SEQCTRL_RESET } from '../../../hal/cc26x2/hw/pka.generated';
import { deviceLocal } from '../../../hal/core/current';
import { writeReg } from '../../../hal/core/hwreg';
import { PowerCC26XX_PERIPH_PKA } from '../../power/constants';
import { Engine, type Accelerator, type Steps } from './engine';

const isIdle = (): boolean => PKAGetOpsStatus() === PKA_STATUS_OPERATION_RDY;

function reset(): void {
  writeReg(PKA_BASE + PKA_O_SEQCTRL, PKA_SEQCTRL_RESET);
  writeReg(PKA_BASE + PKA_O_SEQCTRL, 0);
  spinUntil('The driver waits for the PKA to come out of reset', isIdle);
}

const PKA: Accelerator = {
  interrupt: INT_PKA_IRQ,
  resource: PowerCC26XX_PERIPH_PKA,
  prepare: () => spinUntil('The driver waits for the PKA to be idle', isIdle),
  collect: () => (isIdle() ? 'done' : 'busy'),
  reset,
};

/** The current device's engine. */
export const pkaEngine = deviceLocal(() => new Engine(PKA));

/** Runs a job's steps, and wipes the accelerator's RAM however they end. */
export function* wipingRam<T>(steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } finally {
    PKAClearPkaRam();
  }
}
