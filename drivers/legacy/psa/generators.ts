// A generator is the current key derivation, except that one which is not set up has a capacity, of 0.
import { checkInteger, checkLength, checkRef, checkU32 } from '../../../hal/core/arguments';
import { ref, type Ref } from '../../../hal/core/ref';
import { bytesArgument } from '../../keys/call';
import { invalid, statusError, throwIfError } from '../../keys/errors';
import * as current from '../../psa';
import type { Derivation } from '../../psa/kdf/derivation';
import { Operations } from '../../psa/operation';
import { betaCall, betaSteps } from './call';
import { attributesToFill } from './filling';
import { checkHandle } from './handles';
import {
  PSA_GENERATOR_UNBRIDLED_CAPACITY,
  PSA_KDF_STEP_SALT,
  PSA_KDF_STEP_SECRET,
  PSA_KEY_TYPE_IS_ASYMMETRIC,
} from './values';
import type {
  psa_algorithm_t,
  psa_key_derivation_step_t,
  psa_key_handle_t,
  psa_key_type_t,
  psa_status_t,
} from './values';

/** A source of derived bytes. Its members are private, as in C. Do not copy one that is set up. */
export type psa_crypto_generator_t = current.psa_key_derivation_operation_t;

/** A generator that is not set up. Copy it: `{ ...PSA_CRYPTO_GENERATOR_INIT }`. */
export const PSA_CRYPTO_GENERATOR_INIT: Readonly<psa_crypto_generator_t> = current.PSA_KEY_DERIVATION_OPERATION_INIT;

/** @returns A generator that is not set up. */
export function psa_crypto_generator_init(): psa_crypto_generator_t {
  return { ...PSA_CRYPTO_GENERATOR_INIT };
}

/** Makes a generator that is not set up, as {@link psa_crypto_generator_init} does. */
export function psa_crypto_generator_t(): psa_crypto_generator_t {
  return psa_crypto_generator_init();
}

const derivations = new Operations<'key_derivation', Derivation>('key_derivation');

function requireSetUp(fn: string, generator: psa_crypto_generator_t): void {
  if (derivations.peek(fn, generator) !== null) return;
  throw statusError(
    current.PSA_ERROR_INSUFFICIENT_CAPACITY,
    'the generator is not set up, or has failed or been aborted, as it is when its key is closed',
  );
}

/** The steps have the current values, but there is none for TLS's seed, which goes as the salt. */
function currentStep(fn: string, generator: psa_crypto_generator_t, step: number): number {
  if (checkInteger(fn, 'step', step, 0, 0xffff) !== PSA_KDF_STEP_SALT) return step;
  const kdf = current.PSA_ALG_KEY_AGREEMENT_GET_KDF(derivations.peek(fn, generator)?.alg ?? current.PSA_ALG_NONE);
  const isTls = current.PSA_ALG_IS_TLS12_PRF(kdf) || current.PSA_ALG_IS_TLS12_PSK_TO_MS(kdf);
  return isTls ? current.PSA_KEY_DERIVATION_INPUT_SEED : step;
}

/**
 * Sets a generator up. HKDF then takes a salt if there is one, the secret, and the info at any point. TLS 1.2's
 * derivations take the salt, the secret and the label, in that order.
 * @param generator - One that is not set up.
 * @param alg - A derivation, or {@link PSA_ALG_KEY_AGREEMENT} of an agreement and a derivation.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for another kind of algorithm, a bare agreement
 * included; {@link PSA_ERROR_NOT_SUPPORTED} for its hash; or {@link psa_status_t | a common status}.
 */
export function psa_key_derivation_setup(generator: psa_crypto_generator_t, alg: psa_algorithm_t): psa_status_t {
  return betaCall('psa_key_derivation_setup', (to) => current.psa_key_derivation_setup(generator, to.alg(alg)));
}

/**
 * Gives an input as bytes, which are copied.
 * @param data - The input.
 * @param data_length - In bytes. With 0, `data` may be null.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for the secret, which must be a key, or a step that
 * the algorithm does not take; {@link PSA_ERROR_BAD_STATE} for a step that is out of order.
 */
export function psa_key_derivation_input_bytes(
  generator: psa_crypto_generator_t,
  step: psa_key_derivation_step_t,
  data: Uint8Array | null,
  data_length: number,
): psa_status_t {
  const fn = 'psa_key_derivation_input_bytes';
  const bytes = bytesArgument(fn, 'data', data, data_length);
  return betaSteps(fn, () => {
    if (step === PSA_KDF_STEP_SECRET) throw invalid('the secret must be a key. Use psa_key_derivation_input_key');
    throwIfError(
      current.psa_key_derivation_input_bytes(generator, currentStep(fn, generator, step), bytes, bytes.length),
    );
  });
}

/**
 * Gives an input from a key, which must stay open until the last read.
 * @param handle - A {@link PSA_KEY_TYPE_DERIVE} key for the secret, and raw data for any other step. Its policy needs
 * the generator's algorithm and {@link PSA_KEY_USAGE_DERIVE}.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for a step, type or length that the algorithm does
 * not take; {@link PSA_ERROR_BAD_STATE} for a step that is out of order; or {@link psa_status_t | a common status}.
 */
export function psa_key_derivation_input_key(
  generator: psa_crypto_generator_t,
  step: psa_key_derivation_step_t,
  handle: psa_key_handle_t,
): psa_status_t {
  const fn = 'psa_key_derivation_input_key';
  return betaCall(fn, (to) =>
    current.psa_key_derivation_input_key(generator, currentStep(fn, generator, step), to.key(handle, generator)),
  );
}

/**
 * Gives as an input the secret that a key pair shares with a peer.
 * @param step - {@link PSA_KDF_STEP_SECRET}.
 * @param private_key - A key pair with {@link PSA_KEY_USAGE_DERIVE}, which must stay open until the last read.
 * @param peer_key - The peer's public key, as {@link psa_export_public_key} gives it.
 * @param peer_key_length - Its length in bytes.
 * @returns What {@link psa_key_derivation_input_key} does; {@link PSA_ERROR_INVALID_ARGUMENT} for a bad peer's key, or
 * if the generator's algorithm has no key agreement.
 */
export function psa_key_agreement(
  generator: psa_crypto_generator_t,
  step: psa_key_derivation_step_t,
  private_key: psa_key_handle_t,
  peer_key: Uint8Array | null,
  peer_key_length: number,
): psa_status_t {
  return betaCall('psa_key_agreement', (to) =>
    current.psa_key_derivation_key_agreement(
      generator,
      step,
      to.key(private_key, generator),
      peer_key,
      peer_key_length,
    ),
  );
}

/**
 * Reads how much more a generator can give.
 * @param capacity - Gets the number of bytes, which is 0 if it is not set up.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} if one of its keys was destroyed.
 */
export function psa_get_generator_capacity(generator: psa_crypto_generator_t, capacity: Ref<number>): psa_status_t {
  const fn = 'psa_get_generator_capacity';
  checkRef(fn, 'capacity', capacity).value = 0;
  return betaCall(fn, () =>
    derivations.peek(fn, generator)
      ? current.psa_key_derivation_get_capacity(generator, capacity)
      : current.PSA_SUCCESS,
  );
}

/**
 * Lowers a generator's capacity.
 * @param capacity - The most bytes that it may give from now on, or {@link PSA_GENERATOR_UNBRIDLED_CAPACITY}.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if that would raise it, which changes nothing;
 * {@link PSA_ERROR_BAD_STATE} if it is not set up, or one of its keys was destroyed.
 */
export function psa_set_generator_capacity(generator: psa_crypto_generator_t, capacity: number): psa_status_t {
  const fn = 'psa_set_generator_capacity';
  const unbridled = checkLength(fn, 'capacity', capacity) === PSA_GENERATOR_UNBRIDLED_CAPACITY;
  return betaCall(fn, () => {
    const wanted = unbridled ? (derivations.peek(fn, generator)?.capacity ?? 0) : capacity;
    return current.psa_key_derivation_set_capacity(generator, wanted);
  });
}

/**
 * Reads a generator's next bytes.
 * @param output_length - How many to read.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INSUFFICIENT_CAPACITY} if too few are left, after which none is, or if
 * it is not set up; {@link PSA_ERROR_BAD_STATE} if an input is missing; or {@link psa_status_t | a common status}.
 */
export function psa_generator_read(
  generator: psa_crypto_generator_t,
  output: Uint8Array | null,
  output_length: number,
): psa_status_t {
  const fn = 'psa_generator_read';
  const buffer = bytesArgument(fn, 'output', output, output_length);
  return betaSteps(fn, () => {
    requireSetUp(fn, generator);
    throwIfError(current.psa_key_derivation_output_bytes(generator, buffer, buffer.length));
  });
}

/**
 * Fills an empty slot with a generator's next bytes.
 * @param handle - An empty slot, with its policy set.
 * @param type - A symmetric key's type.
 * @param bits - Its size. The generator gives an eighth as many bytes.
 * @returns What {@link psa_generator_read} and {@link psa_import_key} do; {@link PSA_ERROR_INVALID_ARGUMENT} for an
 * asymmetric type, or a size that the type cannot have; {@link PSA_ERROR_NOT_PERMITTED} before the secret has been
 * given.
 */
export function psa_generator_import_key(
  handle: psa_key_handle_t,
  type: psa_key_type_t,
  bits: number,
  generator: psa_crypto_generator_t,
): psa_status_t {
  const fn = 'psa_generator_import_key';
  const [slot, kind] = [checkHandle(fn, 'the handle', handle), checkU32(fn, 'type', type)];
  checkLength(fn, 'bits', bits);
  return betaSteps(fn, () => {
    if (PSA_KEY_TYPE_IS_ASYMMETRIC(kind)) throw invalid('a generator makes only symmetric keys');
    const attributes = attributesToFill(slot, kind, bits);
    requireSetUp(fn, generator);
    throwIfError(current.psa_key_derivation_output_key(attributes, generator, ref(0)));
  });
}

/**
 * Wipes a generator, which may then be set up again.
 * @param generator - Any, set up or not.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_generator_abort(generator: psa_crypto_generator_t): psa_status_t {
  return betaCall('psa_generator_abort', () => current.psa_key_derivation_abort(generator));
}

/**
 * Fills a buffer with random bytes.
 * @param output_size - How many, which may be any number. With 0, `output` may be null.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} before {@link psa_crypto_init}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_generate_random(output: Uint8Array | null, output_size: number): psa_status_t {
  return betaCall('psa_generate_random', () => current.psa_generate_random(output, output_size));
}
