import { checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output, psaCall, requireInit } from '../keys/call';
import { invalid, unsupported } from '../keys/errors';
import { checkKeyId, type KeyId } from '../keys/ids';
import type { Key } from '../keys/key';
import type { AnyKeyId } from '../keys/key-ids';
import { algorithmName } from '../keys/names';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import type { psa_algorithm_t, psa_status_t } from '../keys/values';
import { calledAs, vocabulary } from '../keys/vocabulary';
import { ecdsaScheme } from './asymmetric/ecdsa';
import { eddsaScheme } from './asymmetric/eddsa';
import { mismatch, requireKeyPair } from './asymmetric/errors';
import { rsaScheme } from './asymmetric/rsa-signatures';
import type { Scheme } from './asymmetric/scheme';
import { sizesOf } from './symmetric/digest';
import { hashOf } from './symmetric/primitives';

/** What a call is given to sign or verify. */
interface Form {
  readonly signing: number;
  readonly verifying: number;
  /** Rejects an algorithm that does not take this form. */
  check(alg: number): void;
  /** What the scheme itself takes. */
  payload(alg: number, input: Uint8Array): Uint8Array;
}

function notSigning(alg: number): Error {
  const dropped = vocabulary().droppedSignature(alg);
  if (dropped === null && !psa.PSA_ALG_IS_SIGN(alg))
    return invalid(`${algorithmName(alg)} is not a signature algorithm`);
  return unsupported(dropped ?? `the signature ${algorithmName(alg)} is not supported. Use ECDSA, EdDSA or RSA`);
}

const HASH: Form = {
  signing: psa.PSA_KEY_USAGE_SIGN_HASH,
  verifying: psa.PSA_KEY_USAGE_VERIFY_HASH,
  check(alg) {
    if (alg === psa.PSA_ALG_PURE_EDDSA) throw invalid('pure EdDSA takes no hash. Use the call that takes the message');
    if (!psa.PSA_ALG_IS_SIGN_HASH(alg)) throw notSigning(alg);
  },
  payload: (_alg, hash) => hash,
};

const MESSAGE: Form = {
  signing: psa.PSA_KEY_USAGE_SIGN_MESSAGE,
  verifying: psa.PSA_KEY_USAGE_VERIFY_MESSAGE,
  check(alg) {
    if (!psa.PSA_ALG_IS_SIGN_MESSAGE(alg)) throw notSigning(alg);
    if (alg === psa.PSA_ALG_PURE_EDDSA || psa.PSA_ALG_IS_HASH_AND_SIGN(alg)) return;
    throw invalid('the algorithm names no hash. Name one, or use the call that takes a hash');
  },
  payload: (alg, message) =>
    alg === psa.PSA_ALG_PURE_EDDSA ? message : hashOf(psa.PSA_ALG_SIGN_GET_HASH(alg), message),
};

function keyFor(form: Form, id: KeyId, usage: number, alg: number): Key {
  requireInit();
  form.check(alg);
  return keyStore().use(id, usage, alg);
}

/** For a local key. An element's driver checks algorithms and lengths itself. */
function schemeFor(form: Form, key: Key, alg: number, input: Uint8Array): Scheme {
  const scheme = rsaScheme(key, alg) ?? ecdsaScheme(key, alg) ?? eddsaScheme(key, alg);
  if (scheme === null) throw mismatch(key, alg);
  if (!psa.PSA_ALG_IS_HASH_AND_SIGN(alg)) return scheme;
  const { digestBytes } = sizesOf(psa.PSA_ALG_SIGN_GET_HASH(alg));
  if (form === MESSAGE || input.length === digestBytes) return scheme;
  throw invalid(`hash has ${input.length} bytes, but the algorithm's has ${digestBytes}. Hash the message first`);
}

function sign(fn: string, form: Form, keyId: AnyKeyId, alg: number, input: Uint8Array, output: Output): psa_status_t {
  const id = checkKeyId(fn, keyId);
  checkU32(fn, 'alg', alg);
  return psaCall(fn, () => {
    const key = keyFor(form, id, form.signing, alg);
    requireKeyPair(key);
    if (key.location && alg !== psa.PSA_ALG_PURE_EDDSA) {
      output.put(key.location.signHash(key, alg, form.payload(alg, input), output.size));
      return;
    }
    const scheme = schemeFor(form, key, alg, input);
    output.require(scheme.signatureBytes);
    output.put(scheme.sign(form.payload(alg, input)));
  });
}

function verify(
  fn: string,
  form: Form,
  keyId: AnyKeyId,
  alg: number,
  input: Uint8Array,
  signature: Uint8Array,
): psa_status_t {
  const id = checkKeyId(fn, keyId);
  checkU32(fn, 'alg', alg);
  return psaCall(fn, () => {
    const key = keyFor(form, id, form.verifying, alg);
    if (key.location && alg !== psa.PSA_ALG_PURE_EDDSA)
      key.location.verifyHash(key, alg, form.payload(alg, input), signature);
    else schemeFor(form, key, alg, input).verify(form.payload(alg, input), signature);
  });
}

/**
 * Signs a hash with ECDSA or RSA. An ECDSA signature is r and then s, big-endian and each of the curve's length: not DER.
 * @param key - A key pair with {@link PSA_KEY_USAGE_SIGN_HASH}.
 * @param alg - The scheme, and the hash that was used.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the key is no key pair, or it, the algorithm and
 * the hash's length do not go together; {@link PSA_ERROR_NOT_SUPPORTED} for Ed25519ph or a hash other than SHA-224,
 * 256, 384 and 512; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_sign_hash(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  hash: Uint8Array | null,
  hash_length: number,
  signature: Uint8Array | null,
  signature_size: number,
  signature_length: Ref<number>,
): psa_status_t {
  const fn = calledAs('psa_sign_hash');
  const input = bytesArgument(fn, 'hash', hash, hash_length);
  return sign(fn, HASH, key, alg, input, new Output(fn, 'signature', signature, signature_size, signature_length));
}

/**
 * Checks a signature of a hash. If one is rejected only for its format, such as DER, a diagnostic says so.
 * @param key - A public key or a key pair, with {@link PSA_KEY_USAGE_VERIFY_HASH}.
 * @param alg - The scheme, and the hash that was used.
 * @param signature - The signature, in the form that {@link psa_sign_hash} gives.
 * @param signature_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} only if it is valid; {@link PSA_ERROR_INVALID_SIGNATURE} if not, or for the wrong
 * length; an error for the algorithm or hash, as from {@link psa_sign_hash}; or {@link psa_status_t | a common status}.
 */
export function psa_verify_hash(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  hash: Uint8Array | null,
  hash_length: number,
  signature: Uint8Array | null,
  signature_length: number,
): psa_status_t {
  const fn = calledAs('psa_verify_hash');
  const input = bytesArgument(fn, 'hash', hash, hash_length);
  return verify(fn, HASH, key, alg, input, bytesArgument(fn, 'signature', signature, signature_length));
}

/**
 * Signs a whole message.
 * @param key - A key pair with {@link PSA_KEY_USAGE_SIGN_MESSAGE}.
 * @param alg - A scheme that names its hash, or {@link PSA_ALG_PURE_EDDSA}.
 * @returns What {@link psa_sign_hash} does; {@link PSA_ERROR_INVALID_ARGUMENT} for a scheme that needs a hash and names
 * none.
 */
export function psa_sign_message(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  signature: Uint8Array | null,
  signature_size: number,
  signature_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_sign_message';
  const message = bytesArgument(fn, 'input', input, input_length);
  return sign(fn, MESSAGE, key, alg, message, new Output(fn, 'signature', signature, signature_size, signature_length));
}

/**
 * Checks a signature of a whole message.
 * @param key - A public key or a key pair, with {@link PSA_KEY_USAGE_VERIFY_MESSAGE}.
 * @param alg - A scheme that names its hash, or {@link PSA_ALG_PURE_EDDSA}.
 * @param signature - The signature, in the form that {@link psa_sign_message} gives.
 * @param signature_length - Its length in bytes.
 * @returns What {@link psa_verify_hash} does; {@link PSA_ERROR_INVALID_ARGUMENT} for a scheme that needs a hash and
 * names none.
 */
export function psa_verify_message(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  signature: Uint8Array | null,
  signature_length: number,
): psa_status_t {
  const fn = 'psa_verify_message';
  const message = bytesArgument(fn, 'input', input, input_length);
  return verify(fn, MESSAGE, key, alg, message, bytesArgument(fn, 'signature', signature, signature_length));
}

/** The older name of {@link psa_sign_hash}. */
export const psa_asymmetric_sign = psa_sign_hash;

/** The older name of {@link psa_verify_hash}. */
export const psa_asymmetric_verify = psa_verify_hash;
