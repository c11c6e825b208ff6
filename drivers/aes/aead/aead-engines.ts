// What each accelerator asks of CCM's and GCM's keys and buffers.
import { IS_WORD_ALIGNED } from '../../../driverlib/cc27xx/aes';
import type { HsmKey } from '../../cryptoutils/encodings';
import { callFailed, POLLING, type Client } from '../../framework';
import { forCipher, type KeyUse } from '../../keys/crypto-key/key-uses';
import { StoredKey } from '../../keys/crypto-key/stored-key';
import { MBEDTLS_PSA_ALG_AEAD_EQUAL } from '../../keys/values';
import type { Member } from '../../monitors/buffers';
import { recording, type Encryption } from '../../monitors/nonces';
import type { AeadMode, AeadTask, Work } from '../tag-back-end';
import { AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED } from '../types';
import { fitStoredKey, keyForJob, refuseUnaligned, warnIfBeyondDma, type AesUnit } from '../units';
import type { Payload } from './aead-checks';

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
  return key instanceof StoredKey ? fitStoredKey(fn, unit, key.fetch(fn, use())) : keyForJob(unit, key);
}

/** The MAC that a job writes or checks. TI's driver copies one for the HSM to check into its token. */
export function macForJob(unit: AesUnit, encrypt: boolean, mac: Uint8Array): Uint8Array {
  return unit === 'HSM' && !encrypt ? new Uint8Array(mac) : mac;
}

/** Whether TI's driver reads the nonce again for each counter block that it sets up. Elsewhere it is copied once. */
export const rereadsNonce = (mode: AeadMode, unit: AesUnit): boolean => mode === 'CCM' && unit === 'LAES';

/** An operation's buffers, but for its key and nonce. Only the HSM is left to fetch the associated data by itself. */
export function membersOf(
  unit: AesUnit,
  encrypt: boolean,
  { aad, input, output, mac }: Payload & Record<'aad' | 'mac', Uint8Array>,
): Member[] {
  const checkedMac = unit === 'HSM' ? 'copied' : 'read';
  return [
    ['operation.aad', aad, unit === 'HSM' ? 'read' : 'copied'],
    ['operation.input', input, 'read'],
    ['operation.output', output, 'written'],
    ['operation.mac', mac, encrypt ? 'written' : checkedMac],
  ];
}

/** The same work, which uses up its nonce if it succeeds. */
export function usingNonce(
  fn: string,
  encryption: Encryption | null,
  task: Pick<AeadTask<HsmKey>, 'mode' | 'key' | 'nonce'>,
  work: Work,
): Work {
  if (encryption === null) return work;
  return { ...work, steps: recording(work.steps, () => encryption.nonce(fn, task.key, task.mode, task.nonce)) };
}
