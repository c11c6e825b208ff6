import { forChip } from '../../framework/chip';
import { chargePoll } from '../../framework/call';
import { callFailed } from '../../framework/report';
import type { EngineParams } from '../../framework/accelerated';
import { Aead, type AeadOperation, type AeadRules } from './aead';
import type { AeadSegments } from './aead-segments';
import { AesDriver, type Callback } from '../aes-driver';
import {
  AES_STATUS_CANCELED,
  AES_STATUS_FEATURE_NOT_SUPPORTED,
  AES_STATUS_SUCCESS,
  type AESCommon_Config,
} from '../types';
import { unionMaker } from '../union';

const SEGMENTED_VIEWS = ['segmentedAADOperation', 'segmentedDataOperation', 'segmentedFinalizeOperation'];

/** Whether the chip's engines can put a message aside. */
const hasSegments = (): boolean => forChip({ CC2652R: false, CC2745R10: true });

/** AESCCM or AESGCM, on the chip's back ends. `P` is its params and `O` its one-step operation. */
export class AeadDriver<P extends EngineParams, O extends AeadOperation> extends AesDriver<P, Aead<O>> {
  /** @param members - The names in its one-step operation. */
  constructor(rules: AeadRules<O>, defaults: Readonly<P>, members: readonly string[]) {
    const name = `AES${rules.mode}` as const;
    const toUnion = unionMaker(members, SEGMENTED_VIEWS);
    super({
      name,
      table: `${name}_config`,
      defaults,
      cancelRules: { status: AES_STATUS_CANCELED, callsBackLocked: false },
      create: (_fn, handle, { callbackFxn }, client) =>
        new Aead(rules, client, (status, operation, type) =>
          (callbackFxn as Callback)(handle, status, toUnion(operation), type),
        ),
    });
  }

  /** Makes a segmented call that needs no engine, and so is allowed in any context. */
  segmented(fn: string, handle: AESCommon_Config, call: (segments: AeadSegments) => number): number {
    return this.call(fn, handle, ({ segments }) => {
      const reason = "this chip's driver has no segmented calls. Use a one-step call";
      const status = hasSegments() ? call(segments) : callFailed(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, reason);
      // A refusal takes time, or a loop that retries it would hang the host.
      if (status !== AES_STATUS_SUCCESS) chargePoll(fn);
      return status;
    });
  }

  /** Makes a segmented call that follows the return behaviour. */
  segment(fn: string, handle: AESCommon_Config, call: (segments: AeadSegments) => number): number {
    return hasSegments() ? this.enter(fn, handle, ({ segments }) => call(segments)) : this.segmented(fn, handle, call);
  }
}
