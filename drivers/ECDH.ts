import { hasF3Drivers } from './cryptoutils/differences';
import { curveDriver } from './ecc/driver';
import { ecdhBackEnd, ecdhRules } from './ecdh/chip';
import * as ecdh from './ecdh/types';
import type { ECDH_Config, ECDH_Handle, ECDH_Params } from './ecdh/types';

export * from './ecdh/cc26x2/types';
export * from './ecdh/curve-types';
export * from './ecdh/types';

const { driver, operate, cancel } = curveDriver({
  name: 'ECDH',
  defaults: ecdh.ECDH_defaultParams,
  union: ['generatePublicKey', 'computeSharedSecret'],
  canceled: ecdh.ECDH_STATUS_CANCELED,
  unavailable: ecdh.ECDH_STATUS_RESOURCE_UNAVAILABLE,
  backEnd: ecdhBackEnd,
});

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function ECDH_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_ECDH_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link ECDH_init}, if the instance is open or does not exist, or
 * if the CC27xx's HSM cannot boot.
 */
export function ECDH_open(index: number, params: ECDH_Params | null): ECDH_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link ECDH_open}, or if `config.object` serves another open
 * handle.
 */
export function ECDH_construct(config: ECDH_Config, params: ECDH_Params | null): ECDH_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function ECDH_close(handle: ECDH_Handle): void {
  driver.close(handle);
}

/**
 * Calculates the public key of a private key, following the handle's return behaviour. The inputs are read before the
 * call returns, and the output is written only on success.
 * @param operation - The curve, the private key, the blank key to fill, and their byte order.
 * @returns The first of these that applies. With the callback behaviour, only the last two go to the callback.
 * - {@link ECDH_STATUS_ERROR} unless the input is a filled key, the output a blank one, and the curve of a usable type.
 * - {@link ECDH_STATUS_KEYSTORE_ERROR}. If the store fills up during the work, this comes at the end, and to any
 *   callback.
 * - {@link ECDH_STATUS_INVALID_KEY_SIZE}, {@link ECDH_STATUS_PRIVATE_KEY_ZERO},
 *   {@link ECDH_STATUS_RESOURCE_UNAVAILABLE}.
 * - {@link ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER}, on a Weierstrass curve.
 * - {@link ECDH_STATUS_CANCELED} or {@link ECDH_STATUS_SUCCESS}.
 *
 * With `curveType` on the CC27xx, a bad curve or key gives one of the `ECDHLPF3HSM_STATUS_` codes, or the key store's own.
 * @throws `BLOCKING_IN_INTERRUPT` for a blocking handle in a Hwi or Swi.
 */
export function ECDH_generatePublicKey(handle: ECDH_Handle, operation: ecdh.ECDH_OperationGeneratePublicKey): number {
  return operate('ECDH_generatePublicKey', handle, ecdhRules().generatePublicKey, operation);
}

/**
 * Multiplies the other side's point by a private key, under the rules of {@link ECDH_generatePublicKey}. The private
 * key's range is not checked. Derive keys from the result with a hash, and do not use its bytes as they are.
 * @param operation - The curve, the two keys, the blank key for the secret, and their byte order.
 * @returns The first of these that applies. With the callback behaviour, only the last three go to the callback.
 * - {@link ECDH_STATUS_ERROR} unless the inputs are filled keys, the output a blank one, and the curve of a usable
 *   type.
 * - {@link ECDH_STATUS_KEYSTORE_ERROR}. If the store fills up during the work, this comes at the end, and to any
 *   callback.
 * - {@link ECDH_STATUS_INVALID_KEY_SIZE}, {@link ECDH_STATUS_RESOURCE_UNAVAILABLE}.
 * - {@link ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE} on a Weierstrass curve; {@link ECDH_STATUS_POINT_AT_INFINITY} on
 *   Curve25519.
 * - {@link ECDH_STATUS_ERROR} if the private key is 0, or a multiple of the order.
 * - {@link ECDH_STATUS_CANCELED} or {@link ECDH_STATUS_SUCCESS}.
 *
 * With `curveType` on the CC27xx, a bad curve or key gives one of the `ECDHLPF3HSM_STATUS_` codes, or the key store's own.
 */
export function ECDH_computeSharedSecret(
  handle: ECDH_Handle,
  operation: ecdh.ECDH_OperationComputeSharedSecret,
): number {
  return operate('ECDH_computeSharedSecret', handle, ecdhRules().computeSharedSecret, operation);
}

/**
 * Ends the handle's operation, in any context. Its caller is woken with {@link ECDH_STATUS_CANCELED}, or its callback is
 * given that before this returns.
 * @returns {@link ECDH_STATUS_SUCCESS}; on the CC2652R, {@link ECDH_STATUS_ERROR} if there is nothing to cancel.
 */
export function ECDH_cancelOperation(handle: ECDH_Handle): number {
  const status = cancel('ECDH_cancelOperation', handle);
  return hasF3Drivers() ? ecdh.ECDH_STATUS_SUCCESS : status;
}
