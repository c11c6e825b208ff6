// The CC26x2's public-key accelerator as an accelerator. ECDH, ECDSA, EDDSA and ECJPAKE all take its one lock.
import { IntDisable, IntEnable } from '../../../driverlib/cc26x2/interrupt';
import { PKAClearPkaRam, PKAGetOpsStatus } from '../../../driverlib/cc26x2/pka';
import { PKA_STATUS_OPERATION_RDY } from '../../../driverlib/cc26x2/pka-status';
import { spinUntil } from '../../../driverlib/spin';
import { INT_PKA_IRQ } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { PKA_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import { PKA_O_SEQCTRL, PKA_SEQCTRL_RESET } from '../../../hal/chips/cc26x2/hw/pka.generated';
import { writeReg } from '../../../hal/core/bus/hwreg';
import { deviceLocal } from '../../../hal/core/current';
import { Accelerator, critical, type Hardware, type Steps } from '../../framework';
import { PowerCC26XX_PERIPH_PKA } from '../../power/constants';

const isIdle = (): boolean => PKAGetOpsStatus() === PKA_STATUS_OPERATION_RDY;

function reset(): void {
  writeReg(PKA_BASE + PKA_O_SEQCTRL, PKA_SEQCTRL_RESET);
  writeReg(PKA_BASE + PKA_O_SEQCTRL, 0);
  spinUntil('The driver waits for the PKA to come out of reset', isIdle);
}

/** Work on other hardware. `poll` is true once it is complete. */
interface Pollable {
  poll(): boolean;
}

/** What the job with the lock waits for, if that is not the PKA. */
const awaited = deviceLocal((): { other: Pollable | null } => ({ other: null }));

function collect(): 'busy' | 'done' {
  if (awaited().other?.poll() ?? true) return isIdle() ? 'done' : 'busy';
  // The PKA's interrupt stays asserted while it is idle.
  IntDisable(INT_PKA_IRQ);
  return 'busy';
}

const PKA: Hardware = {
  name: 'the PKA',
  interrupt: INT_PKA_IRQ,
  resource: PowerCC26XX_PERIPH_PKA,
  prepare: () => spinUntil('The driver waits for the PKA to be idle', isIdle),
  collect,
  reset,
};

/** The current device's accelerator. */
export const pkaAccelerator = deviceLocal(() => new Accelerator(PKA));

/** Runs a job's steps, and wipes the accelerator's RAM however they end. */
export function* wipingRam<T>(steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } finally {
    PKAClearPkaRam();
  }
}

/** A step in which the job keeps the lock and waits for other hardware, as its return behaviour says. */
export function* waitFor(other: Pollable): Steps {
  const state = awaited();
  state.other = other;
  try {
    yield;
  } finally {
    state.other = null;
  }
}

/** Resumes a job that does not poll, if it still waits for `other`. */
export function wakeJob(other: Pollable): void {
  critical(() => awaited().other === other && IntEnable(INT_PKA_IRQ));
}
