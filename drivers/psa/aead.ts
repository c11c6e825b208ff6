import { checkLength } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output } from '../keys/call';
import { invalid } from '../keys/errors';
import type { AnyKeyId } from '../keys/key-ids';
import { withSecret } from '../keys/secrets';
import type { psa_algorithm_t, psa_status_t } from '../keys/values';
import { Operations } from './operation';
import { beginAead, type AeadWork } from './symmetric/aead-work';
import { joined, requireMatch } from './symmetric/bytes';
import { once, starter, type Keyed } from './symmetric/keyed';

/**
 * An authenticated encryption or decryption in parts. It is inactive until set up, and again once it has ended, failed
 * or been aborted. Do not copy one that is active.
 */
export interface psa_aead_operation_t {
  /** Which kind of operation it is. */
  readonly kind: 'aead';
  /** The library's own. */
  state: unknown;
}

/** An inactive operation, to be copied: `{ ...PSA_AEAD_OPERATION_INIT }`. */
export const PSA_AEAD_OPERATION_INIT: Readonly<psa_aead_operation_t> = Object.freeze({ kind: 'aead', state: null });

/** @returns An inactive operation. */
export function psa_aead_operation_init(): psa_aead_operation_t {
  return { ...PSA_AEAD_OPERATION_INIT };
}

/** Makes an inactive operation, as {@link psa_aead_operation_init} does. */
export function psa_aead_operation_t(): psa_aead_operation_t {
  return psa_aead_operation_init();
}

const operations = new Operations<'aead', Keyed<AeadWork>>('aead');

/**
 * Encrypts and authenticates a whole message. The buffers may overlap.
 * @param plaintext - The bytes to encrypt.
 * @param plaintext_length - Their number. With 0, `plaintext` may be null.
 * @param ciphertext - Gets the ciphertext and then the tag.
 * @param ciphertext_size - The room there, which must be at least {@link PSA_AEAD_ENCRYPT_OUTPUT_SIZE} bytes.
 * @param ciphertext_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no AEAD, or for a length of nonce, tag
 * or message that the mode does not have; {@link PSA_ERROR_NOT_SUPPORTED} for another mode, or a key that is not AES;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_aead_encrypt(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  nonce: Uint8Array | null,
  nonce_length: number,
  additional_data: Uint8Array | null,
  additional_data_length: number,
  plaintext: Uint8Array | null,
  plaintext_length: number,
  ciphertext: Uint8Array | null,
  ciphertext_size: number,
  ciphertext_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_aead_encrypt';
  const begin = starter(fn, beginAead, key, alg, true);
  const iv = bytesArgument(fn, 'nonce', nonce, nonce_length);
  const ad = bytesArgument(fn, 'additional_data', additional_data, additional_data_length);
  const input = bytesArgument(fn, 'plaintext', plaintext, plaintext_length);
  const result = new Output(fn, 'ciphertext', ciphertext, ciphertext_size, ciphertext_length);
  return once(fn, begin, (work) => {
    const { output, tag } = work.whole(iv, ad, input);
    result.put(joined(output, tag));
  });
}

/**
 * Checks and decrypts a whole message. The buffers may overlap.
 * @param ciphertext - The ciphertext and then the tag.
 * @param ciphertext_length - The length of both, in bytes.
 * @param plaintext - Gets the plaintext; or as many zeros, if the message is not authentic.
 * @param plaintext_size - The room there, which must be at least {@link PSA_AEAD_DECRYPT_OUTPUT_SIZE} bytes.
 * @param plaintext_length - Gets the number of bytes written; 0 on failure.
 * @returns What {@link psa_aead_encrypt} does; {@link PSA_ERROR_INVALID_SIGNATURE} if the message is not authentic;
 * {@link PSA_ERROR_INVALID_ARGUMENT} if it is shorter than a tag.
 */
export function psa_aead_decrypt(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  nonce: Uint8Array | null,
  nonce_length: number,
  additional_data: Uint8Array | null,
  additional_data_length: number,
  ciphertext: Uint8Array | null,
  ciphertext_length: number,
  plaintext: Uint8Array | null,
  plaintext_size: number,
  plaintext_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_aead_decrypt';
  const begin = starter(fn, beginAead, key, alg, false);
  const iv = bytesArgument(fn, 'nonce', nonce, nonce_length);
  const ad = bytesArgument(fn, 'additional_data', additional_data, additional_data_length);
  const input = bytesArgument(fn, 'ciphertext', ciphertext, ciphertext_length);
  const result = new Output(fn, 'plaintext', plaintext, plaintext_size, plaintext_length);
  return once(fn, begin, (work) => {
    const { tagLength } = work.settings;
    if (input.length < tagLength) throw invalid(`the ciphertext must end with a tag of ${tagLength} bytes`);
    const { output, tag } = work.whole(iv, ad, input.subarray(0, -tagLength));
    withSecret(output, () => {
      result.require(output.length);
      const given = Uint8Array.from(input.subarray(-tagLength));
      plaintext?.fill(0, 0, output.length);
      requireMatch(tag, given);
      result.put(output);
    });
  });
}

/**
 * Begins an encryption. Then come the nonce and the lengths, in either order; the additional data; the plaintext; and
 * {@link psa_aead_finish}.
 * @param operation - One that is not active.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no AEAD, or the mode has no tag of its
 * length; {@link PSA_ERROR_NOT_SUPPORTED} for another mode, or a key that is not AES; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_encrypt_setup(
  operation: psa_aead_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_aead_encrypt_setup';
  return operations.setup(fn, operation, starter(fn, beginAead, key, alg, true));
}

/**
 * Begins a decryption, which goes as after {@link psa_aead_encrypt_setup}, but ends with {@link psa_aead_verify}.
 * @param operation - One that is not active.
 * @returns What {@link psa_aead_encrypt_setup} does.
 */
export function psa_aead_decrypt_setup(
  operation: psa_aead_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_aead_decrypt_setup';
  return operations.setup(fn, operation, starter(fn, beginAead, key, alg, false));
}

/**
 * Sets a random nonce for an encryption, and gives it.
 * @param nonce - Gets the nonce, which decryption will need.
 * @param nonce_size - The room there: at least 13 bytes for CCM, and 12 for GCM.
 * @param nonce_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} for a decryption, or if there is a nonce already;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; {@link PSA_ERROR_INVALID_ARGUMENT} if the declared plaintext is too long for such
 * a nonce; or {@link psa_status_t | a common status}.
 */
export function psa_aead_generate_nonce(
  operation: psa_aead_operation_t,
  nonce: Uint8Array | null,
  nonce_size: number,
  nonce_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_aead_generate_nonce';
  const output = new Output(fn, 'nonce', nonce, nonce_size, nonce_length);
  return operations.step(fn, operation, ({ work }) => work.generateNonce(output));
}

/**
 * Sets the nonce.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for a length that the mode does not have, or that
 * leaves no room for the declared plaintext; {@link PSA_ERROR_BAD_STATE} if there is a nonce already; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_set_nonce(
  operation: psa_aead_operation_t,
  nonce: Uint8Array | null,
  nonce_length: number,
): psa_status_t {
  const fn = 'psa_aead_set_nonce';
  const bytes = bytesArgument(fn, 'nonce', nonce, nonce_length);
  return operations.step(fn, operation, ({ work }) => work.setNonce(bytes));
}

/**
 * Declares how much data will follow, which CCM needs and GCM allows.
 * @param ad_length - The bytes of additional data, over all the parts.
 * @param plaintext_length - The bytes of plaintext, over all the parts. The tag does not count.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} a second time, or after any data;
 * {@link PSA_ERROR_INVALID_ARGUMENT} if the plaintext is too long for the nonce; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_set_lengths(
  operation: psa_aead_operation_t,
  ad_length: number,
  plaintext_length: number,
): psa_status_t {
  const fn = 'psa_aead_set_lengths';
  const lengths = {
    ad: checkLength(fn, 'ad_length', ad_length),
    payload: checkLength(fn, 'plaintext_length', plaintext_length),
  };
  return operations.step(fn, operation, ({ work }) => work.setLengths(lengths));
}

/**
 * Adds data that is authenticated but not encrypted.
 * @param input - The next part of the additional data.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} without a nonce or CCM's lengths, or after
 * {@link psa_aead_update}; {@link PSA_ERROR_INVALID_ARGUMENT} for more than was declared; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_update_ad(
  operation: psa_aead_operation_t,
  input: Uint8Array | null,
  input_length: number,
): psa_status_t {
  const fn = 'psa_aead_update_ad';
  const data = bytesArgument(fn, 'input', input, input_length);
  return operations.step(fn, operation, ({ work }) => work.addAd(data));
}

/**
 * Transforms any number of bytes, and gives them all back at once. Do not trust a decryption's output until
 * {@link psa_aead_verify} has succeeded.
 * @param input - The next part of the plaintext, or of the ciphertext without its tag.
 * @param output - Gets the result. It may overlap `input`.
 * @param output_size - The room there, which must be at least `input_length` bytes.
 * @param output_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} without a nonce or CCM's lengths;
 * {@link PSA_ERROR_INVALID_ARGUMENT} for more input or less additional data than was declared, or more than the nonce
 * serves; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_aead_update(
  operation: psa_aead_operation_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_aead_update';
  const data = bytesArgument(fn, 'input', input, input_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return operations.step(fn, operation, ({ work }) => work.addPayload(data, result));
}

/**
 * Ends an encryption, and gives its tag.
 * @param ciphertext - Never written, as no ciphertext is left over.
 * @param ciphertext_size - The room there, in bytes. With 0, `ciphertext` may be null.
 * @param ciphertext_length - Gets 0.
 * @param tag - Gets the tag.
 * @param tag_size - The room there, which must be at least {@link PSA_AEAD_TAG_LENGTH} bytes.
 * @param tag_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} for a decryption, or without a nonce or CCM's lengths;
 * {@link PSA_ERROR_INVALID_ARGUMENT} after less data than was declared; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_finish(
  operation: psa_aead_operation_t,
  ciphertext: Uint8Array | null,
  ciphertext_size: number,
  ciphertext_length: Ref<number>,
  tag: Uint8Array | null,
  tag_size: number,
  tag_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_aead_finish';
  leaveEmpty(fn, 'ciphertext', ciphertext, ciphertext_size, ciphertext_length);
  const output = new Output(fn, 'tag', tag, tag_size, tag_length);
  return operations.step(fn, operation, ({ work }) => output.put(work.tag(true)), true);
}

/**
 * Ends a decryption, and checks its tag.
 * @param plaintext - Never written, as no plaintext is left over.
 * @param plaintext_size - The room there, in bytes. With 0, `plaintext` may be null.
 * @param plaintext_length - Gets 0.
 * @param tag - The tag that came with the message.
 * @param tag_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if the message is authentic; {@link PSA_ERROR_INVALID_SIGNATURE} if the tag differs, in
 * its bytes or its length; {@link PSA_ERROR_BAD_STATE} for an encryption, or without a nonce or CCM's lengths;
 * {@link PSA_ERROR_INVALID_ARGUMENT} after less data than was declared; or {@link psa_status_t | a common status}.
 */
export function psa_aead_verify(
  operation: psa_aead_operation_t,
  plaintext: Uint8Array | null,
  plaintext_size: number,
  plaintext_length: Ref<number>,
  tag: Uint8Array | null,
  tag_length: number,
): psa_status_t {
  const fn = 'psa_aead_verify';
  const given = bytesArgument(fn, 'tag', tag, tag_length);
  leaveEmpty(fn, 'plaintext', plaintext, plaintext_size, plaintext_length);
  return operations.step(fn, operation, ({ work }) => requireMatch(work.tag(false), given), true);
}

/**
 * Ends an operation and wipes what it holds.
 * @param operation - Any, active or not.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_aead_abort(operation: psa_aead_operation_t): psa_status_t {
  return operations.abort('psa_aead_abort', operation);
}

/** Checks an output that gets no bytes, and sets its length. */
function leaveEmpty(...output: ConstructorParameters<typeof Output>): void {
  new Output(...output).put(new Uint8Array());
}
