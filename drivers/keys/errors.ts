// Inside the key store and PSA, a failure is thrown. `psaCall` turns it into the call's status.
import { StatusError } from '../framework';
import * as psa from './values';
import { vocabulary } from './vocabulary';

/** @param reason - The cause and the fix, for a diagnostic. Leave it out where the status says it all. */
export const statusError = (status: number, reason?: string | null): StatusError => new StatusError(status, reason);
export const invalid = (reason: string): StatusError => statusError(psa.PSA_ERROR_INVALID_ARGUMENT, reason);
export const unsupported = (reason: string): StatusError => statusError(psa.PSA_ERROR_NOT_SUPPORTED, reason);
export const badState = (reason: string): StatusError => statusError(psa.PSA_ERROR_BAD_STATE, reason);
export const hardwareFailure = (reason?: string): StatusError => statusError(psa.PSA_ERROR_HARDWARE_FAILURE, reason);
export const keyTooLarge = (): StatusError => unsupported(`the key is larger than ${vocabulary().maxKeyBits}`);

export function throwIfError(status: number, reason?: string | null): void {
  if (status !== psa.PSA_SUCCESS) throw statusError(status, reason);
}
