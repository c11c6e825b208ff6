import { warnOfF3 } from './cryptoutils/differences';
import { curveDriver } from './ecc/driver';
import { ecdsaBackEnd, ecdsaRules } from './ecdsa/chip';
import * as ecdsa from './ecdsa/types';
import type { ECDSA_Config, ECDSA_Handle, ECDSA_Params } from './ecdsa/types';

export * from './ecdsa/cc26x2/types';
export * from './ecdsa/curve-types';
export * from './ecdsa/types';

const { driver, operate, cancel } = curveDriver({
  name: 'ECDSA',
  defaults: ecdsa.ECDSA_defaultParams,
  union: ['sign', 'verify'],
  canceled: ecdsa.ECDSA_STATUS_CANCELED,
  unavailable: ecdsa.ECDSA_STATUS_RESOURCE_UNAVAILABLE,
  backEnd: ecdsaBackEnd,
});

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function ECDSA_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_ECDSA_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link ECDSA_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function ECDSA_open(index: number, params: ECDSA_Params | null): ECDSA_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link ECDSA_open}, or if `config.object` serves another open
 * handle.
 */
export function ECDSA_construct(config: ECDSA_Config, params: ECDSA_Params | null): ECDSA_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function ECDSA_close(handle: ECDSA_Handle): void {
  driver.close(handle);
}

/**
 * Signs a digest with a random nonce, following the handle's return behaviour. The inputs are read before the call
 * returns, and `r` and `s` are written only on success. On the CC2652R the nonce comes from the TRNG driver, which this
 * starts if necessary, and takes 5 ms for every 8 bytes that its pool lacks. The CC27xx's HSM makes its own.
 * @param operation - The curve, the private key, the digest, and where `r` and `s` go.
 * @returns {@link ECDSA_STATUS_SUCCESS}; {@link ECDSA_STATUS_ERROR} for a key that the key store rejects, a curve that
 * is not in Weierstrass form, or an `r` or `s` that comes out as 0; {@link ECDSA_STATUS_INVALID_KEY_SIZE} unless the
 * key has the curve's length; {@link ECDSA_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken;
 * {@link ECDSA_STATUS_CANCELED} if the work is cancelled. With `curveType` on the CC27xx, also
 * {@link ECDSALPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED}, {@link ECDSALPF3HSM_STATUS_INVALID_KEY_ENCODING} and the key
 * store's own statuses.
 * @throws `BLOCKING_IN_INTERRUPT` for a blocking handle in a Hwi or Swi.
 */
export function ECDSA_sign(handle: ECDSA_Handle, operation: ecdsa.ECDSA_OperationSign): number {
  return operate('ECDSA_sign', handle, ecdsaRules().sign, operation);
}

/**
 * Checks a signature, following the handle's return behaviour. If it is rejected, but would be good in another byte
 * format, a diagnostic says so.
 * @param operation - The curve, the signer's public key, the digest, and the signature's `r` and `s`.
 * @returns The first of these that applies. With the callback behaviour, **the result goes to the callback**: the call
 * gives only the first two lines, or success for having started.
 * - {@link ECDSA_STATUS_ERROR} for a key that the key store rejects, or a curve that is not in Weierstrass form.
 * - {@link ECDSA_STATUS_INVALID_KEY_SIZE}, {@link ECDSA_STATUS_RESOURCE_UNAVAILABLE}.
 * - {@link ECDSA_STATUS_R_LARGER_THAN_ORDER}, {@link ECDSA_STATUS_S_LARGER_THAN_ORDER}.
 * - {@link ECDSA_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME}, {@link ECDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE}.
 * - {@link ECDSA_STATUS_ERROR} if r or s is 0, or the signature does not match.
 * - {@link ECDSA_STATUS_CANCELED} or {@link ECDSA_STATUS_SUCCESS}.
 *
 * With `curveType` on the CC27xx, the curve and the key give the statuses of {@link ECDSA_sign}, and every bad point or
 * signature gives {@link ECDSA_STATUS_ERROR}.
 * @throws `BLOCKING_IN_INTERRUPT` for a blocking handle in a Hwi or Swi.
 */
export function ECDSA_verify(handle: ECDSA_Handle, operation: ecdsa.ECDSA_OperationVerify): number {
  return operate('ECDSA_verify', handle, ecdsaRules().verify, operation);
}

/**
 * Ends the handle's operation, in any context. Its caller is woken with {@link ECDSA_STATUS_CANCELED}, or its callback is
 * given that before this returns. TI has no such function for the CC27xx, so there it gives `SDK_DIFFERENCE`.
 * @returns {@link ECDSA_STATUS_SUCCESS}; {@link ECDSA_STATUS_ERROR} if there is nothing to cancel.
 */
export function ECDSA_cancelOperation(handle: ECDSA_Handle): number {
  const fn = 'ECDSA_cancelOperation';
  const status = cancel(fn, handle);
  warnOfF3(fn, 'does not have this function', 'the program would not link. Wait for the result');
  return status;
}
