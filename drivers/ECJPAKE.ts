import { curveDriver } from './ecc/driver';
import { ecjpakeBackEnd } from './ecjpake/chip';
import type * as operations from './ecjpake/operations';
import * as rules from './ecjpake/rules';
import * as ecjpake from './ecjpake/types';
import type { ECJPAKE_Config, ECJPAKE_Handle, ECJPAKE_Params } from './ecjpake/types';

export * from './ecjpake/operations';
export * from './ecjpake/types';

const { driver, operate, cancel } = curveDriver({
  name: 'ECJPAKE',
  defaults: ecjpake.ECJPAKE_defaultParams,
  union: ['generateRoundOneKeys', 'generateZKP', 'verifyZKP', 'generateRoundTwoKeys', 'computeSharedSecret'],
  canceled: ecjpake.ECJPAKE_STATUS_CANCELED,
  unavailable: ecjpake.ECJPAKE_STATUS_RESOURCE_UNAVAILABLE,
  backEnd: ecjpakeBackEnd,
});

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function ECJPAKE_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the public-key accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_ECJPAKE_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link ECJPAKE_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function ECJPAKE_open(index: number, params: ECJPAKE_Params | null): ECJPAKE_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link ECJPAKE_open}, or if `config.object` serves another open
 * handle.
 */
export function ECJPAKE_construct(config: ECJPAKE_Config, params: ECJPAKE_Params | null): ECJPAKE_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function ECJPAKE_close(handle: ECJPAKE_Handle): void {
  driver.close(handle);
}

/**
 * Computes round one's four points from four random scalars.
 * @param operation - The curve, the scalars, and a blank key for each point.
 * @returns
 * - {@link ECJPAKE_STATUS_SUCCESS}.
 * - {@link ECJPAKE_STATUS_INVALID_PRIVATE_KEY} or {@link ECJPAKE_STATUS_INVALID_PRIVATE_V} for such a scalar of the
 *   wrong length or out of range.
 * - {@link ECJPAKE_STATUS_INVALID_PUBLIC_KEY} for a point's key of the wrong length.
 * - {@link ECJPAKE_STATUS_ERROR} for a curve of another form, or a key that is not in a buffer.
 * - {@link ECJPAKE_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken; {@link ECJPAKE_STATUS_CANCELED} if the
 *   work is cancelled.
 */
export function ECJPAKE_roundOneGenerateKeys(
  handle: ECJPAKE_Handle,
  operation: operations.ECJPAKE_OperationRoundOneGenerateKeys,
): number {
  return operate('ECJPAKE_roundOneGenerateKeys', handle, rules.roundOneGenerateKeys, operation);
}

/**
 * Computes the response of a Schnorr proof (RFC 8235): `r = v - x * hash`, modulo the order. You compute the hash.
 * @param operation - The curve, the private key x, the proof's v, the hash, and where `r` goes.
 * @returns As {@link ECJPAKE_roundOneGenerateKeys}, except that it never gives
 * {@link ECJPAKE_STATUS_INVALID_PUBLIC_KEY}.
 */
export function ECJPAKE_generateZKP(
  handle: ECJPAKE_Handle,
  operation: operations.ECJPAKE_OperationGenerateZKP,
): number {
  return operate('ECJPAKE_generateZKP', handle, rules.generateZKP, operation);
}

/**
 * Checks a peer's proof: that its public key X is on the curve, and `V = r * G + hash * X`. Compute the hash yourself,
 * and never use one from the peer. With the callback behaviour, the result is the callback's status.
 * @param operation - The curve, the generator, the peer's key, its V and r, and your hash.
 * @returns
 * - {@link ECJPAKE_STATUS_SUCCESS} only if the proof holds.
 * - {@link ECJPAKE_STATUS_ERROR} if it does not, for a hash that is 0 modulo the order, a curve of another form, or a
 *   key that is not in a buffer.
 * - {@link ECJPAKE_STATUS_INVALID_PUBLIC_KEY} for a point of the wrong length or prefix.
 * - {@link ECJPAKE_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME} or {@link ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE} if the peer's
 *   key or generator is no point of the curve.
 * - {@link ECJPAKE_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken; {@link ECJPAKE_STATUS_CANCELED} if the
 *   work is cancelled.
 */
export function ECJPAKE_verifyZKP(handle: ECJPAKE_Handle, operation: operations.ECJPAKE_OperationVerifyZKP): number {
  return operate('ECJPAKE_verifyZKP', handle, rules.verifyZKP, operation);
}

/**
 * Mixes in the password: computes both sides' new generators, your combined key pair, and the V of its proof.
 * @param operation - Round one's four public keys and your x2, the password, a fresh v, and five blank keys to fill.
 * @returns As {@link ECJPAKE_roundOneGenerateKeys}, and:
 * - {@link ECJPAKE_STATUS_INVALID_PRIVATE_KEY} for a password that is empty, over 256 bytes, or 0 modulo the order.
 * - {@link ECJPAKE_STATUS_INVALID_PUBLIC_KEY}, {@link ECJPAKE_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME} or
 *   {@link ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE} for a bad point.
 * - {@link ECJPAKE_STATUS_ERROR} if a new generator is the point at infinity.
 */
export function ECJPAKE_roundTwoGenerateKeys(
  handle: ECJPAKE_Handle,
  operation: operations.ECJPAKE_OperationRoundTwoGenerateKeys,
): number {
  return operate('ECJPAKE_roundTwoGenerateKeys', handle, rules.roundTwoGenerateKeys, operation);
}

/**
 * Computes the point that both sides share if their passwords match. If they differ it still succeeds, with another
 * point on each side, so confirm the key that you derive.
 * @param operation - Your combined private key and x2, the peer's combined and second public keys, and a blank key for
 * the secret.
 * @returns {@link ECJPAKE_STATUS_SUCCESS}; {@link ECJPAKE_STATUS_ERROR} if the secret is the point at
 * infinity; otherwise as {@link ECJPAKE_roundTwoGenerateKeys} for the curve, a private key, a point, the accelerator and a
 * cancel.
 */
export function ECJPAKE_computeSharedSecret(
  handle: ECJPAKE_Handle,
  operation: operations.ECJPAKE_OperationComputeSharedSecret,
): number {
  return operate('ECJPAKE_computeSharedSecret', handle, rules.computeSharedSecret, operation);
}

/**
 * Stops a running operation, which writes nothing. Its caller is woken with {@link ECJPAKE_STATUS_CANCELED}, or its
 * callback is given that before this returns.
 * @returns {@link ECJPAKE_STATUS_SUCCESS}; {@link ECJPAKE_STATUS_ERROR} if the handle has no operation.
 */
export function ECJPAKE_cancelOperation(handle: ECJPAKE_Handle): number {
  return cancel('ECJPAKE_cancelOperation', handle);
}
