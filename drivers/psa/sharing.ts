// What PSA does when a driver's job holds an accelerator that it needs.
import { machine } from '../../hal/core/current';
import type { Accelerator, StatusError } from '../framework';
import { badState } from '../keys/errors';

/** Whether a job that holds this accelerator, now or later, could end while the caller waits. */
export function canWaitFor({ owner }: Accelerator): boolean {
  const { active, masked } = machine().interrupts;
  return active.length === 0 && !masked && !owner?.ended;
}

export function acceleratorHeld({ contention }: Accelerator): StatusError {
  return badState(
    `a driver holds the accelerator, and this context cannot wait for it: ${contention.describe()}. Call from the main thread, with interrupts on`,
  );
}
