import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output } from '../keys/call';
import type { AnyKeyId } from '../keys/key-ids';
import type { psa_algorithm_t, psa_status_t } from '../keys/values';
import { Operations } from './operation';
import { requireMatch } from './symmetric/bytes';
import { once, starter, type Keyed } from './symmetric/keyed';
import { beginMac, type MacWork } from './symmetric/mac-work';

/**
 * A MAC in parts. It is inactive until set up, and again once it has ended, failed or been aborted. Do not
 * copy one that is active.
 */
export interface psa_mac_operation_t {
  /** Which kind of operation it is. */
  readonly kind: 'mac';
  /** The library's own. */
  state: unknown;
}

/** An inactive operation, to be copied: `{ ...PSA_MAC_OPERATION_INIT }`. */
export const PSA_MAC_OPERATION_INIT: Readonly<psa_mac_operation_t> = Object.freeze({ kind: 'mac', state: null });

/** @returns An inactive operation. */
export function psa_mac_operation_init(): psa_mac_operation_t {
  return { ...PSA_MAC_OPERATION_INIT };
}

/** Makes an inactive operation, as {@link psa_mac_operation_init} does. */
export function psa_mac_operation_t(): psa_mac_operation_t {
  return psa_mac_operation_init();
}

const operations = new Operations<'mac', Keyed<MacWork>>('mac');

/**
 * Computes a whole message's MAC. CBC-MAC fills a short last block with zeros.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no MAC, does not suit the key's type or
 * is longer than its full MAC, or for CBC-MAC of an empty message; {@link PSA_ERROR_NOT_SUPPORTED} for its hash, or a
 * MAC of under 4 bytes; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_mac_compute(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  mac: Uint8Array | null,
  mac_size: number,
  mac_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_mac_compute';
  const begin = starter(fn, beginMac, key, alg, 'sign');
  const data = bytesArgument(fn, 'input', input, input_length);
  const output = new Output(fn, 'mac', mac, mac_size, mac_length);
  return once(fn, begin, (work) => {
    work.update(data);
    output.put(work.finish('sign'));
  });
}

/**
 * Checks a whole message's MAC.
 * @param mac - The MAC to expect.
 * @param mac_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if it differs, or is not of the
 * algorithm's length; an error for the key, algorithm or message, as from {@link psa_mac_compute}.
 */
export function psa_mac_verify(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  mac: Uint8Array | null,
  mac_length: number,
): psa_status_t {
  const fn = 'psa_mac_verify';
  const begin = starter(fn, beginMac, key, alg, 'verify');
  const data = bytesArgument(fn, 'input', input, input_length);
  const expected = bytesArgument(fn, 'mac', mac, mac_length);
  return once(fn, begin, (work) => {
    work.update(data);
    requireMatch(work.finish('verify'), expected);
  });
}

/**
 * Begins a MAC that {@link psa_mac_sign_finish} ends.
 * @param operation - One that is not active.
 * @returns {@link PSA_SUCCESS}; an error for the key or algorithm, as from {@link psa_mac_compute};
 * {@link PSA_ERROR_BAD_STATE} if the operation was active, which aborts it.
 */
export function psa_mac_sign_setup(operation: psa_mac_operation_t, key: AnyKeyId, alg: psa_algorithm_t): psa_status_t {
  const fn = 'psa_mac_sign_setup';
  return operations.setup(fn, operation, starter(fn, beginMac, key, alg, 'sign'));
}

/**
 * Begins a MAC that {@link psa_mac_verify_finish} ends.
 * @param operation - One that is not active.
 * @returns What {@link psa_mac_sign_setup} does.
 */
export function psa_mac_verify_setup(
  operation: psa_mac_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_mac_verify_setup';
  return operations.setup(fn, operation, starter(fn, beginMac, key, alg, 'verify'));
}

/**
 * Adds any number of bytes to the message.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} if the operation is not active, or its key was destroyed;
 * or {@link psa_status_t | a common status}.
 */
export function psa_mac_update(
  operation: psa_mac_operation_t,
  input: Uint8Array | null,
  input_length: number,
): psa_status_t {
  const fn = 'psa_mac_update';
  const data = bytesArgument(fn, 'input', input, input_length);
  return operations.step(fn, operation, ({ work }) => work.update(data));
}

/**
 * Ends the operation, and gives the MAC.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BUFFER_TOO_SMALL}; {@link PSA_ERROR_BAD_STATE} if it was set up to
 * verify; {@link PSA_ERROR_INVALID_ARGUMENT} for CBC-MAC of an empty message; or
 * {@link psa_status_t | a common status}.
 */
export function psa_mac_sign_finish(
  operation: psa_mac_operation_t,
  mac: Uint8Array | null,
  mac_size: number,
  mac_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_mac_sign_finish';
  const output = new Output(fn, 'mac', mac, mac_size, mac_length);
  return operations.step(fn, operation, ({ work }) => output.put(work.finish('sign')), true);
}

/**
 * Ends the operation, and checks the MAC.
 * @param mac - The MAC to expect.
 * @param mac_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if it differs, or is not of the
 * algorithm's length; {@link PSA_ERROR_BAD_STATE} if it was set up to sign; {@link PSA_ERROR_INVALID_ARGUMENT} for
 * CBC-MAC of an empty message; or {@link psa_status_t | a common status}.
 */
export function psa_mac_verify_finish(
  operation: psa_mac_operation_t,
  mac: Uint8Array | null,
  mac_length: number,
): psa_status_t {
  const fn = 'psa_mac_verify_finish';
  const expected = bytesArgument(fn, 'mac', mac, mac_length);
  return operations.step(fn, operation, ({ work }) => requireMatch(work.finish('verify'), expected), true);
}

/**
 * Ends an operation and wipes what it holds.
 * @param operation - Any, active or not.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_mac_abort(operation: psa_mac_operation_t): psa_status_t {
  return operations.abort('psa_mac_abort', operation);
}
