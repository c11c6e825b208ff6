// The CC27xx's HSM as an accelerator. Every driver that sends it tokens takes its one lock.
import { INT_HSM_SEC_IRQ } from '../../../hal/chips/cc27xx/hw/ints.generated';
import { deviceLocal } from '../../../hal/core/current';
import { Accelerator, priorities, type Hardware } from '../../framework';
import { PowerLPF3_PERIPH_HSM } from '../../power/cc27xx/constants';
import { hsmFault } from './hsm-boot';
import { abortJob, jobOutcome, POLL_LIMIT } from './hsm-token';

const HSM: Hardware = {
  name: 'the HSM',
  pollLimit: POLL_LIMIT,
  interrupt: INT_HSM_SEC_IRQ,
  defaultPriority: () => priorities().default,
  resource: PowerLPF3_PERIPH_HSM,
  fault: hsmFault,
  // Each token prepares the mailbox for itself, as others may use it between a job's steps.
  prepare: () => undefined,
  collect: jobOutcome,
  reset: abortJob,
};

/** The current device's accelerator. */
export const hsmAccelerator = deviceLocal(() => new Accelerator(HSM));
