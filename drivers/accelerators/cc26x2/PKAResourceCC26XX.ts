// The CC26x2's public-key accelerator as an engine. ECDH, ECDSA, EDDSA and ECJPAKE all take its one lock.
import { INT_PRI_LEVEL6, IntDisable, IntEnable } from '../../../driverlib/cc26x2/interrupt';
import { PKAClearPkaRam, PKAGetOpsStatus } from '../../../driverlib/cc26x2/pka';
import { PKA_STATUS_OPERATION_RDY } from '../../../driverlib/cc26x2/pka-status';
import { spinUntil } from '../../../driverlib/spin';
import { INT_PKA_IRQ } from '../../../hal/cc26x2/hw/ints.generated';
import { PKA_BASE } from '../../../hal/cc26x2/hw/memmap.generated';
import { PKA_O_SEQCTRL, PKA_SEQCTRL_RESET } from '../../../hal/cc26x2/hw/pka.generated';
import { deviceLocal } from '../../../hal/core/current';
import { writeReg } from '../../../hal/core/hwreg';
import { Accelerator, critical, type Hardware, type Steps } from '../../framework';
import { PowerCC26XX_PERIPH_PKA } from '../../power/constants';
import { Draw } from '../../trng/draw';
import { RandomRequest } from '../../trng/internal';

const isIdle = (): boolean => PKAGetOpsStatus() === PKA_STATUS_OPERATION_RDY;

function reset(): void {
  writeReg(PKA_BASE + PKA_O_SEQCTRL, PKA_SEQCTRL_RESET);
  writeReg(PKA_BASE + PKA_O_SEQCTRL, 0);
  spinUntil('The driver waits for the PKA to come out of reset', isIdle);
}

/** The random bytes that the job with the lock is waiting for. */
const awaited = deviceLocal((): { request: RandomRequest | null } => ({ request: null }));

function collect(): 'busy' | 'done' {
  const { request } = awaited();
  if (request === null || request.poll()) return isIdle() ? 'done' : 'busy';
  // An idle accelerator interrupts without pause.
  IntDisable(INT_PKA_IRQ);
  return 'busy';
}

const PKA: Hardware = {
  interrupt: INT_PKA_IRQ,
  resource: PowerCC26XX_PERIPH_PKA,
  prepare: () => spinUntil('The driver waits for the PKA to be idle', isIdle),
  collect,
  reset,
};

/** The current device's engine. */
export const pkaAccelerator = deviceLocal(() => new Accelerator(PKA));

/** Runs a job's steps, and wipes the accelerator's RAM however they end. */
export function* wipingRam<T>(steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } finally {
    PKAClearPkaRam();
  }
}

/**
 * Draws random bytes as a step of a job, which keeps the lock meanwhile and waits as its return behaviour says.
 * @param priority - That of the generator's interrupt, unless the job polls.
 */
export function* drawing(draw: Draw, priority: number = INT_PRI_LEVEL6): Steps<Uint8Array> {
  const state = awaited();
  const onReady = (): void =>
    critical(() => {
      if (state.request === request) IntEnable(INT_PKA_IRQ);
    });
  const request = new RandomRequest(draw, pkaAccelerator().owner?.priority === null ? null : { priority, onReady });
  try {
    request.submit();
    state.request = request;
    if (!request.ready) yield;
    return request.bytes;
  } finally {
    state.request = null;
    request.abandon();
  }
}
