// What PSA does when a driver's job holds an accelerator that it needs.
import { machine } from '../../hal/core/current';
import type { Engine } from '../framework/job';
import { refusal, type Refusal } from './call';
import { PSA_ERROR_BAD_STATE } from '../keys/values';

/** Whether a job that holds this engine, now or later, could end while the caller waits. */
export function canWaitFor({ owner }: Engine): boolean {
  const { active, masked } = machine().interrupts;
  return active.length === 0 && !masked && !owner?.ended;
}

export function acceleratorHeld(): Refusal {
  return refusal(
    PSA_ERROR_BAD_STATE,
    'a driver holds the accelerator, and this context cannot wait for it. Call from the main thread, with interrupts on',
  );
}
