// SHA-512 on the CRYPTO block, as steps of a job that holds the public-key accelerator.
//
// The job's interrupt checks the block and does not spin on it, so the firmware continues during a long hash. No holder
// of the CRYPTO lock waits for the PKA's lock. Only a blocking call, which interrupts no other code, waits for both.
import { spinUntil } from '../../../driverlib/spin';
import { isCryptoStepOver } from '../../accelerators/cc26x2/CryptoResourceCC26XX';
import { ECCParams_Ed25519 } from '../../cryptoutils/ecc/ECCParams';
import { ClockP_getSystemTicks } from '../../dpl/ClockP';
import { powerMod } from '../../ecc/cc26x2/pka-steps';
import type { Caller } from '../../ecc/driver';
import { Run, SUCCESS, type Accelerator, type Steps } from '../../framework';
import { holdResource, releaseResource } from '../../power/dependencies';
import { SHA512 } from '../../sha2/back-end';
import { SHA2CC26X2 } from '../../sha2/cc26x2/SHA2CC26X2';
import { Message } from '../../sha2/message';
import { EDDSA_STATUS_HASH_UNAVAILABLE, EDDSA_STATUS_SHA2_HASH_FAILURE } from '../types';

const ONE = Uint8Array.of(1);

/** About 18 ms. The block's longest step, a transfer of 64 KiB, takes less than a quarter of that. */
const OVERDUE_PAUSES = 256;

/**
 * Makes a pause of about 70 us. Only the PKA can resume the job, so a pause is a short calculation on the PKA.
 * @param mayBeEndless - Whether the wait has no timeout. Pauses would then continue for ever if the block hangs. So
 * after a step is overdue, a pause spins on the block's status as TI's driver does, and that wait reports a deadlock.
 */
function pauser(fn: string, accelerator: Accelerator, mayBeEndless: boolean): () => Steps {
  let [step, pauses] = [accelerator.stepCount, 0];
  return function* () {
    if (step !== accelerator.stepCount) [step, pauses] = [accelerator.stepCount, 0];
    if (++pauses > OVERDUE_PAUSES && mayBeEndless && accelerator.owner?.ended === false) {
      spinUntil(`${fn} waits for the hash engine`, isCryptoStepOver);
    }
    yield* powerMod(ONE, ONE, ECCParams_Ed25519.prime);
  };
}

/** Whether the lock became free in time. */
function* awaitLock(fn: string, accelerator: Accelerator, timeout: number): Steps<boolean> {
  const start = ClockP_getSystemTicks();
  const pause = pauser(fn, accelerator, timeout === Infinity);
  for (let waited = 0; accelerator.owner !== null; waited = (ClockP_getSystemTicks() - start) >>> 0) {
    if (waited >= timeout) {
      accelerator.contention.reject(fn, accelerator);
      return false;
    }
    accelerator.contention.wait();
    yield* pause();
  }
  accelerator.contention.admit(fn, accelerator);
  return true;
}

/** The digest, or the status that ends the operation. The lock and the block's clock are held for this hash alone. */
export function* sha512({ fn, timeout }: Caller, ...parts: Uint8Array[]): Steps<Uint8Array | number> {
  const accelerator = SHA2CC26X2.accelerator();
  if (!(yield* awaitLock(fn, accelerator, timeout))) return EDDSA_STATUS_HASH_UNAVAILABLE;

  const digest = new Uint8Array(SHA512.digestBytes);
  const message = new Message(SHA2CC26X2, SHA512);
  function* prelude(): Steps {
    for (const part of parts) if (part.length > 0) yield* message.add(part);
    yield* message.finish(fn, digest);
  }
  const run = new Run(fn, { prelude: prelude() }, null, false);
  holdResource(accelerator.hardware.resource);
  try {
    accelerator.start(run);
    const pause = pauser(fn, accelerator, true);
    while (!run.ended) if (!accelerator.service(run)) yield* pause();
  } finally {
    accelerator.abort(run, EDDSA_STATUS_SHA2_HASH_FAILURE);
    message.clear();
    releaseResource(accelerator.hardware.resource);
  }
  return run.status === SUCCESS ? digest : EDDSA_STATUS_SHA2_HASH_FAILURE;
}
