import { EngineDriver, type EngineDriverSpec, type EngineParams } from '../framework/accelerated';
import type { AESCommon_Config } from './types';
import { aesEngines } from './units';

/** The shape of every AES driver's `callbackFxn`. */
export type Callback = (handle: AESCommon_Config, status: number, operation: object, type: number) => void;

/**
 * The life cycle of an AES driver. `P` is its params and `S` an open instance's state. A handle keeps all the chip's AES
 * engines ready, and each job names the one for its key: `client.run(fn, job, backEnds[unitOf(key)].engine())`.
 */
export class AesDriver<P extends EngineParams, S> extends EngineDriver<AESCommon_Config, P, S> {
  constructor(spec: Omit<EngineDriverSpec<AESCommon_Config, P, S>, 'engine' | 'engines'>) {
    super({ ...spec, engine: () => aesEngines()[0], engines: aesEngines });
  }
}
