// PSA's own way on to the AES and hash accelerator. It shares the drivers' lock, but needs none of their handles.
import { deviceLocal } from '../../../hal/core/current';
import { AEADCC26XX } from '../../aes/cc26x2/AEADCC26XX';
import { AEADLPF3HSM } from '../../aes/cc27xx/AEADLPF3HSM';
import type { CipherBackEnd } from '../../aes/back-end';
import { CIPHER_BACK_ENDS, MAC_BACK_ENDS } from '../../aes/back-ends';
import type { AeadBackEnd, MacBackEnd } from '../../aes/tag-back-end';
import type { AesUnit } from '../../aes/units';
import { forChip } from '../../framework/chip';
import { critical } from '../../framework/call';
import { POLLING } from '../../framework/return-behavior';
import { Client } from '../../framework/client';
import { ERROR, RESOURCE_UNAVAILABLE, SUCCESS, type Job } from '../../framework/job';
import type { HsmKey } from '../../accelerators/cc27xx/hsm-token';
import { holdResource, releaseResource } from '../../power/dependencies';
import type { HashBackEnd } from '../../sha2/back-end';
import { SHA2CC26X2 } from '../../sha2/cc26x2/SHA2CC26X2';
import { SHA2LPF3HSM } from '../../sha2/cc27xx/SHA2LPF3HSM';
import { library, refusal } from '../call';
import { acceleratorHeld, canWaitFor } from '../sharing';
import { PSA_ERROR_HARDWARE_FAILURE } from '../../keys/values';

const aesUnit = (): AesUnit => forChip({ CC2652R: 'CRYPTO', CC2745R10: 'HSM' } as const);

/** The current chip's, which all share one engine. On the CC27xx that is the HSM, as only it takes every key. */
export const backEnds = {
  get hash(): HashBackEnd {
    return forChip<HashBackEnd>({ CC2652R: SHA2CC26X2, CC2745R10: SHA2LPF3HSM });
  },
  get cipher(): CipherBackEnd<HsmKey> {
    return CIPHER_BACK_ENDS[aesUnit()];
  },
  get mac(): MacBackEnd<HsmKey> {
    return MAC_BACK_ENDS[aesUnit()];
  },
  get aead(): AeadBackEnd<HsmKey> {
    return forChip<AeadBackEnd<HsmKey>>({ CC2652R: AEADCC26XX, CC2745R10: AEADLPF3HSM });
  },
};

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
      if (!this.powered) {
        // Hashes need no psa_crypto_init, so this may be the first use of the accelerator.
        const fault = this.engine.hardware.fault?.() ?? null;
        if (fault !== null) throw refusal(PSA_ERROR_HARDWARE_FAILURE, fault);
        critical(this.powerUp);
      }
      const status = job();
      if (status === RESOURCE_UNAVAILABLE) throw acceleratorHeld();
      if (status !== SUCCESS) throw refusal(PSA_ERROR_HARDWARE_FAILURE);
    } finally {
      if (current === null) this.powerDown();
      else afterCall.add(this.powerDown);
    }
  }

  private readonly powerUp = (): void => {
    holdResource(this.engine.hardware.resource);
    this.powered = true;
  };

  private readonly powerDown = (): void => {
    critical(() => {
      if (this.powered) releaseResource(this.engine.hardware.resource);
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
