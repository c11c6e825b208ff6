import type { ServiceTable } from '../service';
import { SYSTEM_SERVICES } from './system';

/** Everything that the HSM can do. */
export const SERVICES: ServiceTable = {
  // One table for each range of opcodes.
  ...SYSTEM_SERVICES,
};
