// PSA's own way on to the AES and hash accelerator. It shares the drivers' lock, but needs none of their handles.
import { deviceLocal } from '../../../hal/core/current';
import { AEADCC26XX } from '../../aes/AEADCC26XX';
import { AESCC26XX } from '../../aes/AESCC26XX';
import { AESCMACCC26XX } from '../../aes/AESCMACCC26XX';
import { critical } from '../../common/context';
import { POLLING } from '../../common/return-behavior';
import { Client } from '../../cryptoutils/sharedresources/client';
import { ERROR, RESOURCE_UNAVAILABLE, SUCCESS, type Job } from '../../cryptoutils/sharedresources/engine';
import { Power_releaseDependency, Power_setDependency } from '../../Power';
import { SHA2CC26X2 } from '../../sha2/SHA2CC26X2';
import { library, refusal } from '../call';
import { acceleratorHeld, canWaitFor } from '../sharing';
import { PSA_ERROR_HARDWARE_FAILURE } from '../values';

export const backEnds = { hash: SHA2CC26X2, cipher: AESCC26XX, mac: AESCMACCC26XX, aead: AEADCC26XX };

/** The most that goes to a back end at once: whole blocks, and within one DMA transfer, beyond which it would warn. */
export const PIECE_BYTES = 0xff80;

/** The public call on whose behalf the accelerator works. */
export const caller = (): string => library().current?.fn ?? 'PSA Crypto';

class Accelerator {
  private readonly engine = backEnds.cipher.engine();
  private powered = false;
  readonly client = new Client(
    this.engine,
    {
      behavior: POLLING,
      priority: 0,
      get timeout(): number {
        return canWaitFor(backEnds.cipher.engine()) ? Infinity : 0;
      },
    },
    { status: ERROR, callsBackLocked: false },
  );

  /** Does a job of {@link client}. The clock stays on until the PSA call ends, as one call may have thousands. */
  use(job: () => number): void {
    const { current, afterCall } = library();
    try {
      if (!this.powered) critical(this.powerUp);
      const status = job();
      if (status === RESOURCE_UNAVAILABLE) throw acceleratorHeld();
      if (status !== SUCCESS) throw refusal(PSA_ERROR_HARDWARE_FAILURE);
    } finally {
      if (current === null) this.powerDown();
      else afterCall.add(this.powerDown);
    }
  }

  private readonly powerUp = (): void => {
    Power_setDependency(this.engine.hardware.resource);
    this.powered = true;
  };

  private readonly powerDown = (): void => {
    critical(() => {
      if (this.powered) Power_releaseDependency(this.engine.hardware.resource);
      this.powered = false;
    });
  };
}

export const accelerator = deviceLocal(() => new Accelerator());

/** Runs one job to its end, by polling. */
export function runJob({ prelude, steps }: Pick<Job, 'prelude' | 'steps'>): void {
  const unit = accelerator();
  unit.use(() => unit.client.run(caller(), { prelude, steps, callBack: () => undefined }));
}
