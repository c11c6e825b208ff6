import { chargePoll } from '../common/context';
import { callFailed } from '../common/report';
import type { EngineParams } from '../cryptoutils/sharedresources/engine-driver';
import { Aead, type AeadOperation, type AeadRules } from './aead';
import { AEADCC26XX } from './AEADCC26XX';
import { AesDriver, type Callback } from './aes-driver';
import { AES_STATUS_CANCELED, AES_STATUS_FEATURE_NOT_SUPPORTED, type AESCommon_Config } from './types';
import { unionMaker } from './union';

const SEGMENTED_VIEWS = ['segmentedAADOperation', 'segmentedDataOperation', 'segmentedFinalizeOperation'];

/** AESCCM or AESGCM, on the chip's back end. `P` is its params and `O` its one-step operation. */
export class AeadDriver<P extends EngineParams, O extends AeadOperation> extends AesDriver<P, Aead<O>> {
  /** @param members - The names in its one-step operation. */
  constructor(rules: AeadRules<O>, defaults: Readonly<P>, members: readonly string[]) {
    const name = `AES${rules.mode}` as const;
    const toUnion = unionMaker(members, SEGMENTED_VIEWS);
    super({
      name,
      table: `${name}_config`,
      defaults,
      engine: AEADCC26XX.engine,
      cancelRules: { status: AES_STATUS_CANCELED, callsBackLocked: false },
      create: (_fn, handle, { callbackFxn }, client) =>
        new Aead(rules, AEADCC26XX, client, (status, operation, type) =>
          (callbackFxn as Callback)(handle, status, toUnion(operation), type),
        ),
    });
  }

  /** The whole of every segmented call, on a chip whose engine cannot put a message aside. */
  refuseSegmented(fn: string, handle: AESCommon_Config): number {
    this.get(fn, handle);
    chargePoll(fn);
    return callFailed(
      fn,
      AES_STATUS_FEATURE_NOT_SUPPORTED,
      "this chip's driver has no segmented calls. Use a one-step call",
    );
  }
}
