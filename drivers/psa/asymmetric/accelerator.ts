// PSA's own way on to the public-key accelerator, or the HSM. It shares the drivers' lock and back ends, but none of their handles.
import { forChip } from '../../framework/chip';
import { critical } from '../../framework/call';
import { POLLING } from '../../framework/return-behavior';
import { publicKeyEngine } from '../../ecc/driver';
import { Client } from '../../framework/client';
import { ERROR, SUCCESS, type Steps } from '../../framework/job';
import type { HsmKey } from '../../accelerators/cc27xx/hsm-token';
import { holdResource, releaseResource } from '../../power/dependencies';
import { refusal, type Refusal } from '../call';
import { acceleratorHeld, canWaitFor } from '../sharing';
import { caller } from '../symmetric/accelerator';
import { PSA_ERROR_HARDWARE_FAILURE } from '../../keys/values';

export const hasHsm = (): boolean => forChip({ CC2652R: false, CC2745R10: true });

export const hardwareFailure = (): Refusal => refusal(PSA_ERROR_HARDWARE_FAILURE);

/** Runs steps to their end by polling, and gives their result. */
export function onAccelerator<T>(work: Steps<T>): T {
  const engine = publicKeyEngine();
  if (engine.owner !== null && !canWaitFor(engine)) throw acceleratorHeld();
  const client = new Client(
    engine,
    { behavior: POLLING, timeout: Infinity, priority: 0 },
    { status: ERROR, callsBackLocked: false },
  );
  let result: T | undefined;
  function* steps(): Steps<number> {
    result = yield* work;
    return SUCCESS;
  }
  const clock = { held: false };
  try {
    critical(() => {
      holdResource(engine.hardware.resource);
      clock.held = true;
    });
    const status = client.run(caller(), { steps: steps(), callBack: () => undefined });
    if (status !== SUCCESS) throw hardwareFailure();
    return result as T;
  } finally {
    if (clock.held) critical(() => releaseResource(engine.hardware.resource));
  }
}

/** Gives `use` a little-endian copy of a big-endian secret, and wipes the copy afterwards. An asset goes as it is. */
export function withScalar<K extends HsmKey, T>(secret: K, use: (scalar: K | Uint8Array) => T): T {
  if ('asset' in secret) return use(secret);
  const scalar = secret.toReversed();
  try {
    return use(scalar);
  } finally {
    scalar.fill(0);
  }
}
