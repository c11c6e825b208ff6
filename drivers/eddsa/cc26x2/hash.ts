// SHA-512 on the CRYPTO block, as steps of a job that holds the public-key accelerator.
//
// The job's interrupt looks in on the block and never spins on it, so the firmware runs on during a long hash. Nothing
// that holds the CRYPTO lock waits for the PKA's, and only a blocking call, which interrupts nobody, waits for both.
import { spinUntil } from '../../../driverlib/spin';
import { machine } from '../../../hal/core/current';
import { ClockP_getSystemTicks } from '../../dpl/ClockP';
import { powerMod } from '../../ecc/cc26x2/pka-steps';
import { ECCParams_Ed25519 } from '../../cryptoutils/ecc/ECCParams';
import { Run, SUCCESS, type Accelerator, type Steps } from '../../framework';
import { holdResource, releaseResource } from '../../power/dependencies';
import { SHA512 } from '../../sha2/back-end';
import { SHA2CC26X2 } from '../../sha2/cc26x2/SHA2CC26X2';
import { Message } from '../../sha2/message';
import type { Caller } from '../back-end';
import { EDDSA_STATUS_HASH_UNAVAILABLE, EDDSA_STATUS_SHA2_HASH_FAILURE } from '../types';

const ONE = Uint8Array.of(1);

/** Lets about 70 us pass. Only the accelerator can resume the job, so it is given a power to work out. */
function* pause(): Steps {
  yield* powerMod(ONE, ONE, ECCParams_Ed25519.prime);
}

/** Pauses would go on for ever round a stuck block. A plain wait, as TI's driver makes, can be seen to be endless. */
function awaitUnstuck(fn: string): void {
  const { faults } = machine();
  if (faults?.isStuck('CRYPTO')) spinUntil(`${fn} waits for the hash engine`, () => !faults.isStuck('CRYPTO'));
}

/** Whether the lock came free in time. */
function* awaitLock(fn: string, accelerator: Accelerator, timeout: number): Steps<boolean> {
  const start = ClockP_getSystemTicks();
  for (let waited = 0; accelerator.owner !== null; waited = (ClockP_getSystemTicks() - start) >>> 0) {
    if (waited >= timeout) return false;
    if (timeout === Infinity) awaitUnstuck(fn);
    yield* pause();
  }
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
    while (!run.ended) {
      if (accelerator.service(run)) continue;
      awaitUnstuck(fn);
      yield* pause();
    }
  } finally {
    accelerator.abort(run, EDDSA_STATUS_SHA2_HASH_FAILURE);
    message.clear();
    releaseResource(accelerator.hardware.resource);
  }
  return run.status === SUCCESS ? digest : EDDSA_STATUS_SHA2_HASH_FAILURE;
}
