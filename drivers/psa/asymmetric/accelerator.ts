// PSA's own way on to the public-key accelerator, or the HSM. It shares the drivers' lock and back ends, but none of their handles.
import type { HsmKey } from '../../cryptoutils/encodings';
import { publicKeyAccelerator } from '../../ecc/driver';
import {
  block,
  Client,
  critical,
  ERROR,
  forChip,
  POLLING,
  SUCCESS,
  withCleanup,
  type StatusError,
  type Steps,
} from '../../framework';
import { caller } from '../../keys/call';
import { statusError } from '../../keys/errors';
import { withSecret } from '../../keys/secrets';
import { PSA_ERROR_HARDWARE_FAILURE } from '../../keys/values';
import { holdResource, releaseResource } from '../../power/dependencies';
import { acceleratorHeld, canWaitFor } from '../sharing';

export const hasHsm = (): boolean => forChip({ CC2652R: false, CC2745R10: true });

export const hardwareFailure = (): StatusError => statusError(PSA_ERROR_HARDWARE_FAILURE);

/** Runs steps to their end by polling, and gives their result. */
export function onAccelerator<T>(work: Steps<T>): T {
  const accelerator = publicKeyAccelerator();
  if (accelerator.owner !== null && !canWaitFor(accelerator)) throw acceleratorHeld();
  const client = new Client(accelerator, { behavior: POLLING, timeout: Infinity, priority: 0 }, { status: ERROR });
  let result: T | undefined;
  function* steps(): Steps<number> {
    result = yield* work;
    return SUCCESS;
  }
  const clock = { held: false };
  return withCleanup(
    () => {
      critical(() => {
        holdResource(accelerator.hardware.resource);
        clock.held = true;
      });
      const status = block(client.run(caller(), { steps: steps() }));
      if (status !== SUCCESS) throw hardwareFailure();
      return result as T;
    },
    () => {
      if (clock.held) critical(() => releaseResource(accelerator.hardware.resource));
    },
  );
}

/** Gives `use` a little-endian copy of a big-endian secret, and wipes the copy afterwards. An asset goes as it is. */
export function withScalar<K extends HsmKey, T>(secret: K, use: (scalar: K | Uint8Array) => T): T {
  return 'asset' in secret ? use(secret) : withSecret(secret.toReversed(), use);
}
