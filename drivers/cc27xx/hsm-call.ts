// What HSMLPF3 and HSMBareMetal share: how a call is entered, and how a module keeps the HSM's clock on.
import { deviceLocal, requireChip } from '../../hal/core/current';
import { hsmFault } from '../accelerators/cc27xx/hsm-boot';
import { callFailed, critical, driverCall, ERROR, NO_OVERHEAD, spendCycle, StatusError, SUCCESS } from '../framework';
import { PowerLPF3_PERIPH_HSM } from '../power/cc27xx/constants';
import { holdResource, releaseResource } from '../power/dependencies';

/** Runs a call. A `StatusError` from `body` becomes its status, with a diagnostic. */
export function hsmCall(fn: string, body: () => number): number {
  const run = (): number => {
    requireChip(fn, 'CC2745R10');
    let status: number;
    try {
      status = body();
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      status = callFailed(fn, error.status, error.message);
    }
    // A loop that retries the call must move time.
    if (status !== SUCCESS) spendCycle(fn);
    return status;
  };
  return driverCall(fn, run, NO_OVERHEAD);
}

/** As {@link hsmCall}, and it first boots the HSM. */
export function bootedCall(fn: string, body: () => number): number {
  return hsmCall(fn, () => {
    const fault = hsmFault();
    return fault === null ? body() : callFailed(fn, ERROR, fault);
  });
}

/** One module's dependency on the HSM's clock. */
export class HsmClock {
  private readonly state = deviceLocal(() => ({ held: false }));

  get held(): boolean {
    return this.state().held;
  }

  /** Gives the status for success. */
  hold(held: boolean): number {
    critical(() => {
      if (this.held !== held) (held ? holdResource : releaseResource)(PowerLPF3_PERIPH_HSM);
      this.state().held = held;
    });
    return SUCCESS;
  }
}
