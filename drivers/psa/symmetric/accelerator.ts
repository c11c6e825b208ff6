// Runs PSA's jobs on the AES and hash accelerator. It shares the drivers' lock, but needs none of their handles.
import { deviceLocal } from '../../../hal/core/current';
import type { AeadBackEnd, CipherBackEnd, MacBackEnd } from '../../aes/back-end';
import { AEADCC26XX } from '../../aes/cc26x2/AEADCC26XX';
import { AESCC26XX } from '../../aes/cc26x2/AESCC26XX';
import { AESCMACCC26XX } from '../../aes/cc26x2/AESCMACCC26XX';
import { AEADLPF3HSM } from '../../aes/cc27xx/AEADLPF3HSM';
import { AESCMACLPF3HSM, AESLPF3HSM } from '../../aes/cc27xx/AESLPF3HSM';
import {
  block,
  Client,
  critical,
  ERROR,
  forChip,
  POLLING,
  RESOURCE_UNAVAILABLE,
  SUCCESS,
  withCleanup,
  type Blocking,
  type Job,
} from '../../framework';
import { caller, inProgress, library } from '../../keys/call';
import { hardwareFailure } from '../../keys/errors';
import { holdResource, releaseResource } from '../../power/dependencies';
import type { HashBackEnd } from '../../sha2/back-end';
import { SHA2CC26X2 } from '../../sha2/cc26x2/SHA2CC26X2';
import { SHA2LPF3HSM } from '../../sha2/cc27xx/SHA2LPF3HSM';
import { acceleratorHeld, canWaitFor } from '../sharing';

/** The current chip's, which all share one accelerator. On the CC27xx that is the HSM, as only it takes every key. */
export const backEnds = {
  get hash(): HashBackEnd {
    return forChip<HashBackEnd>({ CC2652R: SHA2CC26X2, CC2745R10: SHA2LPF3HSM });
  },
  get cipher(): CipherBackEnd {
    return forChip({ CC2652R: AESCC26XX, CC2745R10: AESLPF3HSM });
  },
  get mac(): MacBackEnd {
    return forChip({ CC2652R: AESCMACCC26XX, CC2745R10: AESCMACLPF3HSM });
  },
  get aead(): AeadBackEnd {
    return forChip({ CC2652R: AEADCC26XX, CC2745R10: AEADLPF3HSM });
  },
};

/** The most that goes to a back end at once: whole blocks, and within one DMA transfer, beyond which it would warn. */
export const PIECE_BYTES = 0xff80;

class PsaAccelerator {
  private readonly accelerator = backEnds.cipher.accelerator();
  private powered = false;
  readonly client = new Client(
    this.accelerator,
    {
      behavior: POLLING,
      priority: 0,
      get timeout(): number {
        return canWaitFor(backEnds.cipher.accelerator()) ? Infinity : 0;
      },
    },
    { status: ERROR },
  );

  /** Does a job of {@link client}. The clock stays on until the PSA call ends, as one call may have thousands. */
  use(work: Blocking<number>): void {
    const [{ current }, { afterCall }] = [inProgress(), library()];
    const run = (): void => {
      if (!this.powered) {
        // Hashes need no psa_crypto_init, so this may be the first use of the accelerator.
        const fault = this.accelerator.hardware.fault?.() ?? null;
        if (fault !== null) throw hardwareFailure(fault);
        critical(this.powerUp);
      }
      const { accelerator } = this;
      if (accelerator.owner !== null && !canWaitFor(accelerator)) throw acceleratorHeld(accelerator);
      const status = block(work);
      if (status === RESOURCE_UNAVAILABLE) throw acceleratorHeld(accelerator);
      if (status !== SUCCESS) throw hardwareFailure();
    };
    withCleanup(run, () => (current === null ? this.powerDown() : afterCall.add(this.powerDown)));
  }

  private readonly powerUp = (): void => {
    holdResource(this.accelerator.hardware.resource);
    this.powered = true;
  };

  private readonly powerDown = (): void => {
    critical(() => {
      if (this.powered) releaseResource(this.accelerator.hardware.resource);
      this.powered = false;
    });
  };
}

export const psaAccelerator = deviceLocal(() => new PsaAccelerator());

/** Runs one job to its end, by polling. */
export function runJob({ prelude, steps }: Pick<Job, 'prelude' | 'steps'>): void {
  const unit = psaAccelerator();
  unit.use(unit.client.run(caller(), { prelude, steps }));
}
