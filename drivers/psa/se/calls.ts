// Calls into a driver, which is the application's code, so every result is checked.
import { describe } from '../../../hal/core/arguments';
import { ref, type Ref } from '../../../hal/core/ref';
import { asLegacyCall, StatusError } from '../../framework';
import { statusError, unsupported } from '../../keys/errors';
import * as psa from '../../keys/values';

/** An error status from a driver. The library then assumes that the element is unchanged. */
export class DriverError extends StatusError {}

export function badResult(name: string, what: string): StatusError {
  return statusError(psa.PSA_ERROR_GENERIC_ERROR, `the element's ${name} ${what}`);
}

/** A method that must be there, as a function that throws unless the method succeeds. */
export function method<A extends unknown[]>(
  name: string,
  target: ((...parameters: A) => psa.psa_status_t) | null | undefined,
): (...parameters: A) => void {
  if (!target) throw unsupported(`the element's driver has no ${name}`);
  return (...parameters) => {
    // The driver's own PSA calls are no part of a legacy call. This also keeps a power cut's clean-up from the driver.
    const status: unknown = asLegacyCall(null, () => target(...parameters));
    if (status === psa.PSA_SUCCESS) return;
    if (typeof status !== 'number' || (status | 0) !== status || status > 0) {
      throw badResult(name, `returned ${describe(status)}, which is no PSA status`);
    }
    throw new DriverError(status, status === psa.PSA_ERROR_INVALID_SIGNATURE ? null : `the element's ${name} failed`);
  };
}

/** What a method writes to a buffer of its own, so that the application's stays as it was if the method fails. */
export function outputOf(
  name: string,
  room: number,
  fill: (buffer: Uint8Array, size: number, length: Ref<number>) => void,
): Uint8Array {
  const [buffer, length] = [new Uint8Array(room), ref(0)];
  fill(buffer, room, length);
  if (Number.isInteger(length.value) && length.value > 0 && length.value <= room) {
    return buffer.subarray(0, length.value);
  }
  throw badResult(name, `gave a length of ${describe(length.value)}, for a buffer of ${room} bytes`);
}
