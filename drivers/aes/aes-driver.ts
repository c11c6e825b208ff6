import { withAccelerator, type AcceleratedSpec, type Client, type Driver, type JobParams } from '../framework';
import type { AESCommon_Config } from './types';
import { aesAccelerators } from './units';

/** The shape of every AES driver's `callbackFxn`. */
export type Callback = (handle: AESCommon_Config, status: number, operation: object, type: number) => void;

/**
 * The life cycle of an AES driver. `P` is its params and `S` an open instance's state. A handle keeps all the chip's AES
 * engines ready, and each job names the one for its key: `client.run(fn, job, backEnds[unitOf(key)].engine())`.
 */
export function aesDriver<P extends JobParams, S extends { readonly client: Client }>(
  spec: Omit<AcceleratedSpec<AESCommon_Config, P, S>, 'accelerators'>,
): Driver<AESCommon_Config, P | null, S> {
  return withAccelerator({ ...spec, accelerators: aesAccelerators });
}
