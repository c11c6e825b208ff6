// CCM's and GCM's back ends, by accelerator, and what each asks of keys and buffers.
import { IS_WORD_ALIGNED } from '../../driverlib/cc27xx/aes';
import { callFailed } from '../common/report';
import { POLLING } from '../common/return-behavior';
import { forCipher, StoredKey, type KeyUse } from '../cryptoutils/cryptokey/key-store-keys';
import type { Client } from '../cryptoutils/sharedresources/client';
import type { HsmKey } from '../hsm/token';
import { MBEDTLS_PSA_ALG_AEAD_EQUAL } from '../psa/values';
import type { Payload } from './aead-checks';
import type { PartsBackEnd } from './aead-parts';
import { AEADCC26XX } from './AEADCC26XX';
import { AEADLPF3 } from './AEADLPF3';
import { AEADLPF3HSM } from './AEADLPF3HSM';
import type { AeadBackEnd, AeadMode } from './tag-back-end';
import { AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED } from './types';
import { fitStoredKey, refuseUnaligned, warnIfBeyondDma, type AesUnit, type PerUnit } from './units';

/** Only the HSM's may be given an asset for a key. */
export const AEAD_BACK_ENDS: PerUnit<AeadBackEnd<HsmKey>> = { CRYPTO: AEADCC26XX, LAES: AEADLPF3, HSM: AEADLPF3HSM };

/** For a chip that has segmented calls. */
export const partsBackEndOf = (unit: AesUnit): PartsBackEnd => (unit === 'HSM' ? AEADLPF3HSM : AEADLPF3);

/**
 * The status for a buffer that TI's driver would find unaligned; null if both will do.
 * @param inputToo - Whether the call judges the HSM's input, as well as its output.
 */
export function refusePayload(fn: string, unit: AesUnit, { input, output }: Payload, inputToo = false): number | null {
  if (unit !== 'HSM') return refuseUnaligned(fn, unit, { input, output });
  const [name, buffer] = inputToo && IS_WORD_ALIGNED(output) ? ['input', input] : ['output', output];
  if (IS_WORD_ALIGNED(buffer)) return null;
  const reason = `${name} has a byteOffset of ${buffer.byteOffset}, and the HSM's driver needs a multiple of 4`;
  return callFailed(fn, AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED, `${reason}. Use a buffer of its own`);
}

export function warnOfPayload(fn: string, unit: AesUnit, { settings }: Client, { input }: Payload): void {
  if (settings.behavior !== POLLING) warnIfBeyondDma(fn, unit, input.length);
}

/** What a key's policy must allow. Until the MAC's length is known, the policy may name any. */
export function forAead(mode: AeadMode, encrypt: boolean, macLength: number | undefined): KeyUse {
  const use = forCipher(mode, encrypt, macLength);
  if (macLength !== undefined) return use;
  return {
    ...use,
    needs(attributes) {
      const [usage, alg] = use.needs(attributes);
      return [usage, alg !== null && MBEDTLS_PSA_ALG_AEAD_EQUAL(attributes.alg, alg) ? null : alg];
    },
  };
}

/** The key for one job, or the status that refuses it. */
export function fetchAeadKey(
  fn: string,
  unit: AesUnit,
  key: Uint8Array | StoredKey,
  use: () => KeyUse,
): HsmKey | number {
  return key instanceof StoredKey ? fitStoredKey(fn, unit, key.fetch(fn, use())) : key;
}
