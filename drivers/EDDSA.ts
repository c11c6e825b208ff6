import { warnOfF3 } from './cryptoutils/differences';
import { curveDriver } from './ecc/driver';
import { eddsaBackEnd, eddsaRules } from './eddsa/chip';
import type * as operations from './eddsa/operations';
import * as eddsa from './eddsa/types';
import type { EDDSA_Config, EDDSA_Handle, EDDSA_Params } from './eddsa/types';

export * from './eddsa/operations';
export * from './eddsa/types';

const { driver, operate, cancel } = curveDriver({
  name: 'EDDSA',
  defaults: eddsa.EDDSA_defaultParams,
  union: ['generatePublicKey', 'sign', 'verify'],
  canceled: eddsa.EDDSA_STATUS_CANCELED,
  unavailable: eddsa.EDDSA_STATUS_PKA_UNAVAILABLE,
  backEnd: eddsaBackEnd,
});

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function EDDSA_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the public-key accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_EDDSA_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link EDDSA_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function EDDSA_open(index: number, params: EDDSA_Params | null): EDDSA_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link EDDSA_open}, or if `config.object` serves another open
 * handle.
 */
export function EDDSA_construct(config: EDDSA_Config, params: EDDSA_Params | null): EDDSA_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function EDDSA_close(handle: EDDSA_Handle): void {
  driver.close(handle);
}

/**
 * Derives a private key's public key and marks it as filled, following the handle's return behaviour.
 * @param operation - The curve, the private key, and the blank key to fill.
 * @returns
 * - {@link EDDSA_STATUS_SUCCESS}.
 * - {@link EDDSA_STATUS_ERROR} for another curve than Ed25519, a key that is not set up, or an output that is already
 *   in the key store.
 * - {@link EDDSA_STATUS_INVALID_PRIVATE_KEY_SIZE} or {@link EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE} unless that key has
 *   32 bytes.
 * - {@link EDDSA_STATUS_KEYSTORE_INVALID_ID} if a stored key is missing; {@link EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE}
 *   if it is unsuitable, or the output cannot be stored.
 * - {@link EDDSA_STATUS_PKA_UNAVAILABLE} if the accelerator is taken; {@link EDDSA_STATUS_CANCELED} if the work is cut
 *   short.
 * - On the CC2652R, {@link EDDSA_STATUS_HASH_UNAVAILABLE} if AES or SHA2 has the CRYPTO block when a hash is due, and
 *   {@link EDDSA_STATUS_SHA2_HASH_FAILURE} if that block faults.
 */
export function EDDSA_generatePublicKey(
  handle: EDDSA_Handle,
  operation: operations.EDDSA_OperationGeneratePublicKey,
): number {
  return operate('EDDSA_generatePublicKey', handle, eddsaRules().generatePublicKey, operation);
}

/**
 * Signs a message with pure Ed25519, following the handle's return behaviour. The same key and message always give the
 * same signature.
 * @param operation - The curve, both of the signer's keys, the message, and where `R` and `S` go.
 * @returns As {@link EDDSA_generatePublicKey}. If the two keys are no pair:
 * - {@link EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE}, if the private key is in the key store.
 * - Otherwise {@link EDDSA_STATUS_KEY_ID_PARAM_MISMATCH} on the CC27xx.
 * - Otherwise {@link EDDSA_STATUS_SUCCESS} and a useless signature, as on the board, with a diagnostic.
 */
export function EDDSA_sign(handle: EDDSA_Handle, operation: operations.EDDSA_OperationSign): number {
  return operate('EDDSA_sign', handle, eddsaRules().sign, operation);
}

/**
 * Verifies a pure Ed25519 signature, by the equation that has no cofactor. Every encoding must be canonical, and `R`
 * must not be the neutral element or of order two. If reversing bytes would make the signature valid, a diagnostic says so.
 * @param operation - The curve, the signer's public key, the message, and the signature's `R` and `S`.
 * @returns {@link EDDSA_STATUS_SUCCESS} only for a valid signature. With the callback behaviour, **the result goes to
 * the callback**.
 * - {@link EDDSA_STATUS_ERROR} for a mismatch, another curve than Ed25519, or a key that is not set up.
 * - {@link EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE}, {@link EDDSA_STATUS_INVALID_R_SIZE} or
 *   {@link EDDSA_STATUS_INVALID_S_SIZE} if that one does not have its 32 bytes.
 * - {@link EDDSA_STATUS_S_LARGER_THAN_ORDER}; {@link EDDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE}, for a key of small order
 *   too.
 * - The statuses of {@link EDDSA_generatePublicKey} for the key store, the accelerators and a cancel.
 */
export function EDDSA_verify(handle: EDDSA_Handle, operation: operations.EDDSA_OperationVerify): number {
  return operate('EDDSA_verify', handle, eddsaRules().verify, operation);
}

/**
 * Stops a running operation, which writes nothing. Its caller is woken with {@link EDDSA_STATUS_CANCELED}, or its
 * callback is given that before this returns. TI's driver for the CC27xx cannot cancel, so there it gives `SDK_DIFFERENCE`.
 * @returns {@link EDDSA_STATUS_SUCCESS}; {@link EDDSA_STATUS_ERROR} if the handle has no operation.
 */
export function EDDSA_cancelOperation(handle: EDDSA_Handle): number {
  const fn = 'EDDSA_cancelOperation';
  const status = cancel(fn, handle);
  warnOfF3(fn, 'returns EDDSA_STATUS_FEATURE_NOT_SUPPORTED', 'it cannot cancel. Wait for the result');
  return status;
}
