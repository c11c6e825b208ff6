import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output } from '../keys/call';
import type { AnyKeyId } from '../keys/key-ids';
import type { psa_algorithm_t, psa_status_t } from '../keys/values';
import { Operations } from './operation';
import { beginCipher, type CipherWork } from './symmetric/cipher-work';
import { once, starter, type Keyed } from './symmetric/keyed';

/**
 * An unauthenticated encryption or decryption in parts. It is inactive until set up, and again once it has ended,
 * failed or been aborted. Do not copy one that is active.
 */
export interface psa_cipher_operation_t {
  /** Which kind of operation it is. */
  readonly kind: 'cipher';
  /** The library's own. */
  state: unknown;
}

/** An inactive operation, to be copied: `{ ...PSA_CIPHER_OPERATION_INIT }`. */
export const PSA_CIPHER_OPERATION_INIT: Readonly<psa_cipher_operation_t> = Object.freeze({
  kind: 'cipher',
  state: null,
});

/** @returns An inactive operation. */
export function psa_cipher_operation_init(): psa_cipher_operation_t {
  return { ...PSA_CIPHER_OPERATION_INIT };
}

/** Makes an inactive operation, as {@link psa_cipher_operation_init} does. */
export function psa_cipher_operation_t(): psa_cipher_operation_t {
  return psa_cipher_operation_init();
}

const operations = new Operations<'cipher', Keyed<CipherWork>>('cipher');

/**
 * Encrypts a whole message.
 * @param input - The plaintext.
 * @param output - Gets a random IV, if the mode has one, and then the ciphertext. It may overlap `input`.
 * @param output_size - The room there, which must be at least {@link PSA_CIPHER_ENCRYPT_OUTPUT_SIZE} bytes.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no cipher, ECB or CBC without padding is
 * not given whole blocks, or CCM* is given over 65,535 bytes; {@link PSA_ERROR_NOT_SUPPORTED} for another mode, or a
 * key that is not AES; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_encrypt(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_cipher_encrypt';
  const begin = starter(fn, beginCipher, key, alg, true);
  const data = bytesArgument(fn, 'input', input, input_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return once(fn, begin, (work) => result.put(work.whole(data)));
}

/**
 * Decrypts a whole message.
 * @param input - The IV, if the mode has one, and then the ciphertext.
 * @param output - Gets the plaintext, and is untouched on failure. It may overlap `input`.
 * @param output_size - The room there, in bytes. {@link PSA_CIPHER_DECRYPT_OUTPUT_SIZE} is enough.
 * @returns What {@link psa_cipher_encrypt} does; {@link PSA_ERROR_INVALID_ARGUMENT} if the input is shorter than an IV,
 * or a padded ciphertext is not one or more whole blocks; {@link PSA_ERROR_INVALID_PADDING} if its padding is
 * malformed.
 */
export function psa_cipher_decrypt(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_cipher_decrypt';
  const begin = starter(fn, beginCipher, key, alg, false);
  const data = bytesArgument(fn, 'input', input, input_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return once(fn, begin, (work) => result.put(work.whole(data)));
}

/**
 * Begins an encryption. Unless the mode is ECB, {@link psa_cipher_generate_iv} or {@link psa_cipher_set_iv} comes next.
 * @param operation - One that is not active.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no cipher;
 * {@link PSA_ERROR_NOT_SUPPORTED} for another mode, or a key that is not AES; or
 * {@link psa_status_t | a common status}.
 */
export function psa_cipher_encrypt_setup(
  operation: psa_cipher_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_cipher_encrypt_setup';
  return operations.setup(fn, operation, starter(fn, beginCipher, key, alg, true));
}

/**
 * Begins a decryption. Unless the mode is ECB, {@link psa_cipher_set_iv} comes next.
 * @param operation - One that is not active.
 * @returns What {@link psa_cipher_encrypt_setup} does.
 */
export function psa_cipher_decrypt_setup(
  operation: psa_cipher_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_cipher_decrypt_setup';
  return operations.setup(fn, operation, starter(fn, beginCipher, key, alg, false));
}

/**
 * Sets a random IV, and gives it.
 * @param iv - Gets the IV, which decryption will need.
 * @param iv_size - The room there: at least 16 bytes, or 13 for CCM*.
 * @param iv_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} for ECB, for a decryption, or if there is an IV already;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_generate_iv(
  operation: psa_cipher_operation_t,
  iv: Uint8Array | null,
  iv_size: number,
  iv_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_cipher_generate_iv';
  const output = new Output(fn, 'iv', iv, iv_size, iv_length);
  return operations.step(fn, operation, ({ work }) => work.generateIv(output));
}

/**
 * Sets the IV.
 * @param iv - The IV, or CTR's first counter block, which counts big-endian.
 * @param iv_length - 16 bytes, or 13 for CCM*.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for another length; {@link PSA_ERROR_BAD_STATE} for
 * ECB, or if there is an IV already; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_set_iv(
  operation: psa_cipher_operation_t,
  iv: Uint8Array | null,
  iv_length: number,
): psa_status_t {
  const fn = 'psa_cipher_set_iv';
  const bytes = bytesArgument(fn, 'iv', iv, iv_length);
  return operations.step(fn, operation, ({ work }) => work.setIv(bytes));
}

/**
 * Transforms any number of bytes. CTR and CCM* give them all back at once. ECB and CBC give whole blocks, and a
 * decryption with padding keeps its last block for {@link psa_cipher_finish}.
 * @param input - The next part of the message.
 * @param output - Gets what is ready. It may overlap `input`.
 * @param output_size - The room there, in bytes. {@link PSA_CIPHER_UPDATE_OUTPUT_SIZE} is enough.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} without an IV; {@link PSA_ERROR_INVALID_ARGUMENT} once CCM*
 * has had over 65,535 bytes; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_update(
  operation: psa_cipher_operation_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_cipher_update';
  const data = bytesArgument(fn, 'input', input, input_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return operations.step(fn, operation, ({ work }) => result.put(work.started().update(data)));
}

/**
 * Ends the operation. Only {@link PSA_ALG_CBC_PKCS7} has any output left.
 * @param output - Gets the last block, less any padding that decryption has taken off.
 * @param output_size - The room there, in bytes. {@link PSA_CIPHER_FINISH_OUTPUT_SIZE} is enough; with 0, `output` may
 * be null.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the input had to be whole blocks and was not, or
 * a padded ciphertext was empty; {@link PSA_ERROR_INVALID_PADDING}; {@link PSA_ERROR_BUFFER_TOO_SMALL};
 * {@link PSA_ERROR_BAD_STATE} without an IV; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_finish(
  operation: psa_cipher_operation_t,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_cipher_finish';
  const result = new Output(fn, 'output', output, output_size, output_length);
  return operations.step(fn, operation, ({ work }) => result.put(work.started().finish()), true);
}

/**
 * Ends an operation and wipes what it holds.
 * @param operation - Any, active or not.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_cipher_abort(operation: psa_cipher_operation_t): psa_status_t {
  return operations.abort('psa_cipher_abort', operation);
}
