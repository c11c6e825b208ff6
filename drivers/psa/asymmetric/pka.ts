// PSA's own way on to the public-key accelerator. It shares the drivers' lock and back ends, but none of their handles.
import { critical } from '../../common/context';
import { POLLING } from '../../common/return-behavior';
import { Client } from '../../cryptoutils/sharedresources/client';
import { ERROR, SUCCESS, type Steps } from '../../cryptoutils/sharedresources/engine';
import { pkaEngine } from '../../cryptoutils/sharedresources/PKAResourceCC26XX';
import { Power_releaseDependency, Power_setDependency } from '../../Power';
import { refusal } from '../call';
import { acceleratorHeld, canWaitFor } from '../sharing';
import { caller } from '../symmetric/accelerator';
import { PSA_ERROR_HARDWARE_FAILURE } from '../values';

/** Runs steps to their end by polling, and gives their result. */
export function onPka<T>(work: Steps<T>): T {
  const engine = pkaEngine();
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
      Power_setDependency(engine.hardware.resource);
      clock.held = true;
    });
    const status = client.run(caller(), { steps: steps(), callBack: () => undefined });
    if (status !== SUCCESS) throw refusal(PSA_ERROR_HARDWARE_FAILURE);
    return result as T;
  } finally {
    if (clock.held) critical(() => Power_releaseDependency(engine.hardware.resource));
  }
}

/** Gives `use` a little-endian copy of a big-endian secret, and wipes the copy afterwards. */
export function withScalar<T>(secret: Uint8Array, use: (scalar: Uint8Array) => T): T {
  const scalar = secret.toReversed();
  try {
    return use(scalar);
  } finally {
    scalar.fill(0);
  }
}
