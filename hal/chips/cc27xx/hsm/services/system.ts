import { toUtf8 } from '../../../../host/text';
import { HsmResult, OP_BOOT, OP_SYSTEM_INFO } from '../../hw/hsm-tokens';
import { TokenFailure, type ServiceTable } from '../service';

/** An estimate: 2 ms, to check the image's signature. */
const BOOT_CYCLES = 192_000;

export const SYSTEM_SERVICES: ServiceTable = {
  [OP_BOOT]: {
    cycles: ({ hsm }) => (hsm.booted ? 0 : BOOT_CYCLES),
    run({ hsm, buffers: [reason] }) {
      const fault = hsm.boot();
      if (fault === null) return;
      reason?.fill(0).set(toUtf8(fault).subarray(0, reason.length));
      throw new TokenFailure(HsmResult.NO_FIRMWARE);
    },
  },
  [OP_SYSTEM_INFO]: {
    cycles: () => 0,
    run({ hsm: { firmware } }) {
      const info = firmware.inspect();
      if (typeof info === 'string') throw new TokenFailure(HsmResult.NO_FIRMWARE);
      return [...info.version, info.rollbackId];
    },
  },
};
