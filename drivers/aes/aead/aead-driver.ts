import {
  callFailed,
  driverCall,
  forChip,
  NO_OVERHEAD,
  spendCycle,
  type Driver,
  type JobParams,
  type MayBlock,
} from '../../framework';
import { aesDriver, type Callback } from '../aes-driver';
import {
  AES_STATUS_CANCELED,
  AES_STATUS_FEATURE_NOT_SUPPORTED,
  AES_STATUS_SUCCESS,
  type AESCommon_Config,
} from '../types';
import { unionMaker } from '../union';
import { Aead, type AeadOperation, type AeadRules } from './aead';
import type { AeadSegments } from './aead-segments';

const SEGMENTED_VIEWS = ['segmentedAADOperation', 'segmentedDataOperation', 'segmentedFinalizeOperation'];

/** Whether the chip's engines can put a message aside. */
const hasSegments = (): boolean => forChip({ CC2652R: false, CC2745R10: true });

/** AESCCM or AESGCM, on the chip's back ends. `P` is its params and `O` its one-step operation. */
export function aeadDriver<P extends JobParams, O extends AeadOperation>(
  rules: AeadRules<O>,
  defaults: Readonly<P>,
  members: readonly string[],
): Driver<AESCommon_Config, P | null, Aead<O>> {
  const name = `AES${rules.mode}` as const;
  const toUnion = unionMaker(members, SEGMENTED_VIEWS);
  return aesDriver({
    name,
    defaults,
    cancelRules: { status: AES_STATUS_CANCELED },
    create: (_fn, handle, { callbackFxn }, client) =>
      new Aead(rules, client, (status, operation, type) =>
        (callbackFxn as Callback)(handle, status, toUnion(operation), type),
      ),
  });
}

type AeadDriver = Pick<Driver<AESCommon_Config, never, { readonly segments: AeadSegments }>, 'get' | 'admit'>;

/** Makes a segmented call that needs no accelerator, and so is allowed in any context. */
export function segmented(
  driver: AeadDriver,
  fn: string,
  handle: AESCommon_Config,
  call: (segments: AeadSegments) => MayBlock<number>,
): number {
  return driverCall(
    fn,
    () => {
      const { segments } = driver.get(fn, handle);
      const reason = "this chip's driver has no segmented calls. Use a one-step call";
      const status = hasSegments() ? call(segments) : callFailed(fn, AES_STATUS_FEATURE_NOT_SUPPORTED, reason);
      if (status !== AES_STATUS_SUCCESS) spendCycle(fn);
      return status;
    },
    NO_OVERHEAD,
  );
}

/** Makes a segmented call that follows the return behaviour. */
export function segment(
  driver: AeadDriver,
  fn: string,
  handle: AESCommon_Config,
  call: (segments: AeadSegments) => MayBlock<number>,
): number {
  return hasSegments()
    ? driverCall(fn, () => call(driver.admit(fn, handle).segments))
    : segmented(driver, fn, handle, call);
}
