import { checkLength, checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output, psaCall } from './call';
import type { AnyKeyId } from './key-ids';
import { checkKeyId } from './keys/ids';
import { Operations } from './operation';
import { beginAead, type AeadWork } from './symmetric/aead-work';
import { joined, requireMatch } from './symmetric/bytes';
import { invalid, once, type Keyed } from './symmetric/keyed';
import type { psa_algorithm_t, psa_status_t } from './values';

/**
 * An authenticated encryption or decryption in parts. It is inactive until set up, and again once it has ended, failed or been aborted. Do not
 * copy one that is active.
 */
export interface psa_aead_operation_t {
  /** Which kind of operation it is. */
  readonly kind: 'aead';
  /** The library's own. */
  state: unknown;
}

/** An inactive operation, to be copied: `{ ...PSA_AEAD_OPERATION_INIT }`. */
export const PSA_AEAD_OPERATION_INIT: Readonly<psa_aead_operation_t> = Object.freeze({ kind: 'aead', state: null });

/** Makes an inactive operation. */
export function psa_aead_operation_init(): psa_aead_operation_t {
  return { ...PSA_AEAD_OPERATION_INIT };
}

/** Makes an inactive operation, as {@link psa_aead_operation_init} does. */
export function psa_aead_operation_t(): psa_aead_operation_t {
  return psa_aead_operation_init();
}

const operations = new Operations<'aead', Keyed<AeadWork>>('aead');

/** Checks the arguments that begin an operation, and gives the function that begins it. */
function starter(fn: string, key: AnyKeyId, alg: number, encrypt: boolean): () => Keyed<AeadWork> {
  const [id, algorithm] = [checkKeyId(fn, key), checkU32(fn, 'alg', alg)];
  return () => beginAead(id, algorithm, encrypt);
}

/**
 * Encrypts and authenticates a message with AES in CCM or GCM. The output is the ciphertext and then the tag. A nonce
 * has 7 to 13 bytes for CCM, and any number but 0 for GCM. The buffers may overlap.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_PERMITTED} unless the key's policy has the algorithm and
 * {@link PSA_KEY_USAGE_ENCRYPT}; {@link PSA_ERROR_INVALID_ARGUMENT} for a length of nonce, tag or message that the mode
 * does not have; {@link PSA_ERROR_NOT_SUPPORTED}; {@link PSA_ERROR_BUFFER_TOO_SMALL}.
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
  const begin = starter(fn, key, alg, true);
  const iv = bytesArgument(fn, 'nonce', nonce, nonce_length);
  const ad = bytesArgument(fn, 'additional_data', additional_data, additional_data_length);
  const input = bytesArgument(fn, 'plaintext', plaintext, plaintext_length);
  const result = new Output(fn, 'ciphertext', ciphertext, ciphertext_size, ciphertext_length);
  return psaCall(fn, () =>
    once(begin(), (work) => {
      const { output, tag } = work.whole(iv, ad, input);
      result.put(joined(output, tag));
    }),
  );
}

/**
 * Checks and decrypts what {@link psa_aead_encrypt} gave, with a key that has {@link PSA_KEY_USAGE_DECRYPT}. For a
 * message that is not authentic, it returns {@link PSA_ERROR_INVALID_SIGNATURE} and puts zeros where the plaintext
 * would have gone.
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
  const begin = starter(fn, key, alg, false);
  const iv = bytesArgument(fn, 'nonce', nonce, nonce_length);
  const ad = bytesArgument(fn, 'additional_data', additional_data, additional_data_length);
  const input = bytesArgument(fn, 'ciphertext', ciphertext, ciphertext_length);
  const result = new Output(fn, 'plaintext', plaintext, plaintext_size, plaintext_length);
  return psaCall(fn, () =>
    once(begin(), (work) => {
      const { tagLength } = work.settings;
      if (input.length < tagLength) throw invalid(`the ciphertext must end with a tag of ${tagLength} bytes`);
      const { output, tag } = work.whole(iv, ad, input.subarray(0, -tagLength));
      try {
        result.require(output.length);
        const given = Uint8Array.from(input.subarray(-tagLength));
        plaintext?.fill(0, 0, output.length);
        requireMatch(tag, given);
        result.put(output);
      } finally {
        output.fill(0);
      }
    }),
  );
}

/**
 * Begins an encryption. Then come the nonce and the lengths, in either order; the additional data; the plaintext; and
 * {@link psa_aead_finish}. A call out of this order gives {@link PSA_ERROR_BAD_STATE}.
 */
export function psa_aead_encrypt_setup(
  operation: psa_aead_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_aead_encrypt_setup';
  return operations.setup(fn, operation, starter(fn, key, alg, true));
}

/** Begins a decryption, which goes as after {@link psa_aead_encrypt_setup}, but ends with {@link psa_aead_verify}. */
export function psa_aead_decrypt_setup(
  operation: psa_aead_operation_t,
  key: AnyKeyId,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_aead_decrypt_setup';
  return operations.setup(fn, operation, starter(fn, key, alg, false));
}

/** Sets a random nonce for an encryption, and gives it: 13 bytes for CCM, and 12 for GCM. */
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

/** Sets the nonce. {@link PSA_ERROR_INVALID_ARGUMENT} if it is empty or, for CCM, not of 7 to 13 bytes. */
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
 * Declares how much data will follow, which CCM needs and GCM allows. More or less than that then gives
 * {@link PSA_ERROR_INVALID_ARGUMENT}.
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

/** Adds data that is authenticated but not encrypted. All of it comes before {@link psa_aead_update}. */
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
 * Transforms any number of bytes, and gives them all back at once. The buffers may overlap. Do not trust a decryption's
 * output until {@link psa_aead_verify} has succeeded.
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

/** Ends an encryption, and gives its tag. No ciphertext is ever left over, so that length is 0. */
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
 * Ends a decryption, and checks its tag: {@link PSA_ERROR_INVALID_SIGNATURE} if that differs, in its bytes or its
 * length. No plaintext is ever left over, so that length is 0.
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

/** Ends an operation and wipes what it holds. It may be called on an inactive one, and more than once. */
export function psa_aead_abort(operation: psa_aead_operation_t): psa_status_t {
  return operations.abort('psa_aead_abort', operation);
}

/** Checks an output that gets no bytes, and sets its length. */
function leaveEmpty(...output: ConstructorParameters<typeof Output>): void {
  new Output(...output).put(new Uint8Array());
}
