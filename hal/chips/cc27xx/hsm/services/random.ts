import { HsmResult, OP_RANDOM, OP_RESEED, RANDOM_DRBG, RANDOM_MAX_BYTES, RANDOM_RAW } from '../../hw/hsm-tokens';
import { TokenFailure, type ServiceTable } from '../service';

/** Estimates. Raw noise is gathered in whole blocks, at 1 ms each. */
const DRBG_CYCLES_PER_BYTE = 12;
const RAW_BLOCK_BYTES = 256;
const RAW_BLOCK_CYCLES = 96_000;

export const RANDOM_SERVICES: ServiceTable = {
  [OP_RANDOM]: {
    cycles(request) {
      const [source, { length }] = [request.param(0), request.buffer(0)];
      if (length === 0 || length > RANDOM_MAX_BYTES) throw new TokenFailure(HsmResult.INVALID_LENGTH);
      if (source === RANDOM_DRBG) return DRBG_CYCLES_PER_BYTE * length;
      if (source === RANDOM_RAW) return RAW_BLOCK_CYCLES * Math.ceil(length / RAW_BLOCK_BYTES);
      throw new TokenFailure(HsmResult.INVALID_PARAMETER);
    },
    run: (request) => request.hsm.entropy(request.buffer(0)),
  },
  // The DRBG's output is the device's entropy, which has no state to renew. Only the time for the noise passes.
  [OP_RESEED]: { cycles: () => RAW_BLOCK_CYCLES, run: () => undefined },
};
