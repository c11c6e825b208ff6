// Runs PSA's jobs on the PKA or the HSM. It shares the drivers' lock and back ends, but none of their handles.
import type { HsmKey } from '../../cryptoutils/encodings';
import { publicKeyAccelerator } from '../../ecc/driver';
import { block, Client, critical, ERROR, POLLING, SUCCESS, withCleanup, type Steps } from '../../framework';
import { caller } from '../../keys/call';
import { hardwareFailure } from '../../keys/errors';
import { withSecret } from '../../keys/secrets';
import { holdResource, releaseResource } from '../../power/dependencies';
import { acceleratorHeld, canWaitFor } from '../sharing';

/** Runs steps to their end by polling, and gives their result. */
export function onAccelerator<T>(work: Steps<T>): T {
  const accelerator = publicKeyAccelerator();
  if (accelerator.owner !== null && !canWaitFor(accelerator)) throw acceleratorHeld(accelerator);
  const client = new Client(accelerator, { behavior: POLLING, timeout: Infinity, priority: 0 }, { status: ERROR });
  let result: T | undefined;
  function* steps(): Steps<number> {
    result = yield* work;
    return SUCCESS;
  }
  const { resource } = accelerator.hardware;
  let powered = false;
  const run = (): T => {
    critical(() => {
      holdResource(resource);
      powered = true;
    });
    if (block(client.run(caller(), { steps: steps() })) !== SUCCESS) throw hardwareFailure();
    return result as T;
  };
  return withCleanup(run, () => powered && critical(() => releaseResource(resource)));
}

/** Gives `use` a little-endian copy of a big-endian secret, and wipes the copy afterwards. An asset goes as it is. */
export function withScalar<K extends HsmKey, T>(secret: K, use: (scalar: K | Uint8Array) => T): T {
  return 'asset' in secret ? use(secret) : withSecret(secret.toReversed(), use);
}
