// Calls into a driver, which is the application's code: nothing that comes back is taken on trust.
import { describe } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { ref, type Ref } from '../../../hal/core/ref';
import { StatusError } from '../../framework';
import * as psa from '../../keys/values';
import { refusal } from '../../keys/call';

/** A driver's own refusal, after which it is taken to have changed nothing in its element. */
export class Declined extends StatusError {}

export function nonsense(name: string, what: string): StatusError {
  return refusal(psa.PSA_ERROR_GENERIC_ERROR, `the element's ${name} ${what}`);
}

/** A method that must be there, as a function that refuses unless the method succeeds. */
export function method<A extends unknown[]>(
  name: string,
  target: ((...parameters: A) => psa.psa_status_t) | null | undefined,
): (...parameters: A) => void {
  if (!target) throw refusal(psa.PSA_ERROR_NOT_SUPPORTED, `the element's driver has no ${name}`);
  return (...parameters) => {
    // Clean-up after a power cut must not reach the element either.
    const status: unknown = machine().supply.during(() => target(...parameters));
    if (status === psa.PSA_SUCCESS) return;
    if (typeof status !== 'number' || (status | 0) !== status || status > 0) {
      throw nonsense(name, `returned ${describe(status)}, which is no PSA status`);
    }
    throw new Declined(status, status === psa.PSA_ERROR_INVALID_SIGNATURE ? null : `the element's ${name} failed`);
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
  throw nonsense(name, `gave a length of ${describe(length.value)}, for a buffer of ${room} bytes`);
}
