// What the crypto drivers' own headers for the CC27xx add to the portable ones.
import type { AESCCM_Handle } from '../../aes/aead/ccm-types';
import type { AESGCM_Handle } from '../../aes/aead/gcm-types';
import type { TRNGLFP3HSM_NRBGMode } from '../../trng/cc27xx/constants';
import type { TRNG_Handle } from '../../trng/types';
import * as noise from './noise';
import { setMac } from './set-mac';

export * from '../../ecdh/cc27xx/statuses';
export * from '../../ecdsa/cc27xx/statuses';
export * from '../../eddsa/cc27xx/statuses';
export * from '../../rng/cc27xx/statuses';
export { DMA_MAX_TXN_LENGTH } from '../../sha2/cc27xx/SHA2LPF3HSM';
export * from '../../trng/cc27xx/constants';
export * from './structs';

/**
 * Gives a segmented decryption its MAC early. With an HSM key, the {@link AESCCM_addData} that adds the last data verifies
 * the MAC, and needs this call first. A finalize with no data must still follow. It does nothing for an encryption, or with a
 * key for LAES.
 * @param handle - The instance, after its setup.
 * @param mac - It is read when the last data is added, so leave it unchanged.
 * @param macLength - How many bytes: as many as were declared.
 * @returns {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_ERROR} with no segmented operation, while a part is running,
 * or for another length; or the status with which the operation has failed.
 */
export function AESCCMLPF3HSM_setMac(handle: AESCCM_Handle, mac: Uint8Array | null, macLength: number): number {
  return setMac('AESCCMLPF3HSM_setMac', 'CCM', handle, mac, macLength);
}

/**
 * As {@link AESCCMLPF3HSM_setMac}, for {@link AESGCM_addData}.
 * @param handle - The instance, after its setup.
 * @param mac - It is read when the last data is added, so leave it unchanged.
 * @param macLength - How many bytes: 4, 8, or 12 to 16.
 * @returns As {@link AESCCMLPF3HSM_setMac}.
 */
export function AESGCMLPF3HSM_setMac(handle: AESGCM_Handle, mac: Uint8Array | null, macLength: number): number {
  return setMac('AESGCMLPF3HSM_setMac', 'GCM', handle, mac, macLength);
}

/**
 * Has the HSM reseed its DRBG from the noise source, following the handle's return behaviour.
 * @param handle - A blocking or polling instance.
 * @returns {@link TRNG_STATUS_SUCCESS}; {@link TRNG_STATUS_INVALID_INPUTS} for a callback handle;
 * {@link TRNG_STATUS_RESOURCE_UNAVAILABLE} if the HSM is in use; {@link TRNG_STATUS_ERROR} if the noise source fails.
 */
export function TRNGLPF3HSM_reseedHSM(handle: TRNG_Handle): number {
  return noise.reseed('TRNGLPF3HSM_reseedHSM', handle);
}

/**
 * Starts a reseed and returns at once. It holds the HSM until it ends, and there is no callback. Allowed in any context.
 * @returns {@link TRNG_STATUS_SUCCESS}; {@link TRNG_STATUS_RESOURCE_UNAVAILABLE} if the HSM is in use;
 * {@link TRNG_STATUS_ERROR} if it cannot boot.
 */
export function TRNGLPF3HSM_reseedHSMAsync(): number {
  return noise.reseedAsync('TRNGLPF3HSM_reseedHSMAsync');
}

/**
 * Chooses the noise source, and reseeds from it. Both sources draw on the device's one source of entropy here.
 * @param handle - A blocking or polling instance.
 * @param nrbgMode - {@link TRNG_MODE_CRNG} or {@link TRNG_MODE_TRNG}.
 * @returns {@link TRNG_STATUS_ALREADY_IN_SPECIFIED_NRBG_TYPE}; otherwise as {@link TRNGLPF3HSM_reseedHSM}.
 */
export function TRNGLPF3HSM_switchNrbgMode(handle: TRNG_Handle, nrbgMode: TRNGLFP3HSM_NRBGMode): number {
  return noise.switchNoise('TRNGLPF3HSM_switchNrbgMode', handle, nrbgMode);
}
