import { checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output, psaCall } from './call';
import type { AnyKeyId } from './key-ids';
import { checkKeyId } from './keys/ids';
import { Operations } from './operation';
import { beginCipher, type CipherWork } from './symmetric/cipher-work';
import { once, type Keyed } from './symmetric/keyed';
import type { psa_algorithm_t, psa_status_t } from './values';

/**
 * An unauthenticated encryption or decryption in parts. It is inactive until set up, and again once it has ended, failed or been aborted. Do not
 * copy one that is active.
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

/** Makes an inactive operation. */
export function psa_cipher_operation_init(): psa_cipher_operation_t {
  return { ...PSA_CIPHER_OPERATION_INIT };
}

/** Makes an inactive operation, as {@link psa_cipher_operation_init} does. */
export function psa_cipher_operation_t(): psa_cipher_operation_t {
  return psa_cipher_operation_init();
}

const operations = new Operations<'cipher', Keyed<CipherWork>>('cipher');

/** Checks the arguments that begin an operation, and gives the function that begins it. */
function starter(fn: string, key: AnyKeyId, alg: number, encrypt: boolean): () => Keyed<CipherWork> {
  const [id, algorithm] = [checkKeyId(fn, key), checkU32(fn, 'alg', alg)];
  return () => beginCipher(id, algorithm, encrypt);
}

/**
 * Encrypts a message with AES in ECB, CBC, CTR or CCM* without a tag. The output is a random IV, if the mode has one,
 * and then the ciphertext. The buffers may overlap.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_PERMITTED} unless the key's policy has the algorithm and
 * {@link PSA_KEY_USAGE_ENCRYPT}; {@link PSA_ERROR_INVALID_ARGUMENT} if a mode without padding is not given whole blocks;
 * {@link PSA_ERROR_NOT_SUPPORTED}; {@link PSA_ERROR_BUFFER_TOO_SMALL} below {@link PSA_CIPHER_ENCRYPT_OUTPUT_SIZE}.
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
  const begin = starter(fn, key, alg, true);
  const data = bytesArgument(fn, 'input', input, input_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return psaCall(fn, () => once(begin(), (work) => result.put(work.whole(data))));
}

/**
 * Decrypts what {@link psa_cipher_encrypt} gave, IV first, with a key that has {@link PSA_KEY_USAGE_DECRYPT}. It also
 * returns {@link PSA_ERROR_INVALID_PADDING}. On failure the output is untouched.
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
  const begin = starter(fn, key, alg, false);
  const data = bytesArgument(fn, 'input', input, input_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return psaCall(fn, () => once(begin(), (work) => result.put(work.whole(data))));
}

/** Begins an encryption. Unless the mode is ECB, {@link psa_cipher_generate_iv} or {@link psa_cipher_set_iv} comes next. */
export function psa_cipher_encrypt_setup(
  operation: psa_cipher_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_cipher_encrypt_setup';
  return operations.setup(fn, operation, starter(fn, key, alg, true));
}

/** Begins a decryption. Unless the mode is ECB, {@link psa_cipher_set_iv} comes next. */
export function psa_cipher_decrypt_setup(
  operation: psa_cipher_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_cipher_decrypt_setup';
  return operations.setup(fn, operation, starter(fn, key, alg, false));
}

/** Sets a random IV, and gives it. {@link PSA_ERROR_BAD_STATE} for ECB, for a decryption, or if there is one already. */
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
 * Sets the IV or first counter: 16 bytes, or 13 for CCM*. {@link PSA_ERROR_INVALID_ARGUMENT} for another length;
 * {@link PSA_ERROR_BAD_STATE} for ECB, or if there is one already.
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
 * decryption with padding keeps its last block for {@link psa_cipher_finish}. The buffers may overlap.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} without an IV, or if the key was destroyed;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}, which {@link PSA_CIPHER_UPDATE_OUTPUT_SIZE} avoids.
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
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the input had to be whole blocks and was not;
 * {@link PSA_ERROR_INVALID_PADDING}; {@link PSA_ERROR_BUFFER_TOO_SMALL}; {@link PSA_ERROR_BAD_STATE}.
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

/** Ends an operation and wipes what it holds. It may be called on an inactive one, and more than once. */
export function psa_cipher_abort(operation: psa_cipher_operation_t): psa_status_t {
  return operations.abort('psa_cipher_abort', operation);
}
