import { checkInteger, checkLength, checkU32 } from '../../hal/core/arguments';
import { initStruct, makeStruct } from '../framework';
import { bytesArgument, psaCall } from './call';
import { checkAttributes, writable } from './checks';
import { unsupported } from './errors';
import { checkKeyId } from './ids';
import type { AnyKeyId, mbedtls_key_owner_id_t } from './key-ids';
import { asNumber } from './owned-id';
import { withImpliedUsage } from './policy';
import * as psa from './values';

/** What a key is and may do. Use the `psa_set_key_` and `psa_get_key_` calls, not the members, as in C. */
export interface psa_key_attributes_t {
  /** See {@link psa_set_key_type}. */
  type: psa.psa_key_type_t;
  /** See {@link psa_set_key_bits}. */
  bits: number;
  /** See {@link psa_set_key_lifetime}. */
  lifetime: psa.psa_key_lifetime_t;
  /** See {@link psa_set_key_id}. */
  id: psa.psa_key_id_t;
  /** See {@link mbedtls_set_key_owner_id}. */
  owner: mbedtls_key_owner_id_t;
  /** See {@link psa_set_key_usage_flags}. */
  usage: psa.psa_key_usage_t;
  /** See {@link psa_set_key_algorithm}. */
  alg: psa.psa_algorithm_t;
  /** The key's slot in a secure element; null if none is named. */
  slotNumber: bigint | null;
}

/** A volatile key of no type that may do nothing. Copy it: `{ ...PSA_KEY_ATTRIBUTES_INIT }`. */
export const PSA_KEY_ATTRIBUTES_INIT: Readonly<psa_key_attributes_t> = Object.freeze({
  type: psa.PSA_KEY_TYPE_NONE,
  bits: 0,
  lifetime: psa.PSA_KEY_LIFETIME_VOLATILE,
  id: psa.PSA_KEY_ID_NULL,
  owner: psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER,
  usage: 0,
  alg: psa.PSA_ALG_NONE,
  slotNumber: null,
});

/** Makes blank attributes, with any overrides. */
export function psa_key_attributes_t(overrides?: Partial<psa_key_attributes_t>): psa_key_attributes_t {
  return makeStruct('psa_key_attributes_t', PSA_KEY_ATTRIBUTES_INIT, overrides);
}

/** @returns Blank attributes: those of a volatile key of no type, which may do nothing. */
export function psa_key_attributes_init(): psa_key_attributes_t {
  return psa_key_attributes_t();
}

/** Makes attributes blank again. */
export function psa_reset_key_attributes(attributes: psa_key_attributes_t): void {
  initStruct('psa_reset_key_attributes', attributes, PSA_KEY_ATTRIBUTES_INIT);
}

/**
 * Gives a key its id, and makes a volatile lifetime persistent. A plain number leaves the owner as it is.
 * @param key - From {@link PSA_KEY_ID_USER_MIN} to {@link PSA_KEY_ID_USER_MAX}, alone or with an owner; or an empty
 * slot's handle.
 */
export function psa_set_key_id(attributes: psa_key_attributes_t, key: AnyKeyId): void {
  const { key_id, owner } = checkKeyId('psa_set_key_id', key);
  writable('psa_set_key_id', attributes).id = key_id;
  if (typeof key !== 'number') attributes.owner = owner;
  if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(attributes.lifetime)) {
    attributes.lifetime = (attributes.lifetime | psa.PSA_KEY_PERSISTENCE_DEFAULT) >>> 0;
  }
}

/** Gives a key, volatile or not, an owner other than the default. */
export function mbedtls_set_key_owner_id(attributes: psa_key_attributes_t, owner: mbedtls_key_owner_id_t): void {
  const fn = 'mbedtls_set_key_owner_id';
  writable(fn, attributes).owner = checkU32(fn, 'owner', owner) | 0;
}

/** Sets how long a key lasts and where it is kept. A volatile lifetime clears the id, but not the owner. */
export function psa_set_key_lifetime(attributes: psa_key_attributes_t, lifetime: psa.psa_key_lifetime_t): void {
  const fn = 'psa_set_key_lifetime';
  writable(fn, attributes).lifetime = checkU32(fn, 'lifetime', lifetime);
  if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(lifetime)) attributes.id = psa.PSA_KEY_ID_NULL;
}

/**
 * Sets what a key may do. The right to sign or verify a hash brings the same right for messages.
 * @param usage_flags - `PSA_KEY_USAGE_` flags, joined with `|`. They replace any that were set.
 */
export function psa_set_key_usage_flags(attributes: psa_key_attributes_t, usage_flags: psa.psa_key_usage_t): void {
  const fn = 'psa_set_key_usage_flags';
  writable(fn, attributes).usage = withImpliedUsage(checkU32(fn, 'usage_flags', usage_flags));
}

/**
 * Sets what a key may be used with.
 * @param alg - One algorithm, or a wildcard. A bare key agreement allows itself with any derivation.
 */
export function psa_set_key_algorithm(attributes: psa_key_attributes_t, alg: psa.psa_algorithm_t): void {
  writable('psa_set_key_algorithm', attributes).alg = checkU32('psa_set_key_algorithm', 'alg', alg);
}

/** Sets a key's type. */
export function psa_set_key_type(attributes: psa_key_attributes_t, type: psa.psa_key_type_t): void {
  writable('psa_set_key_type', attributes).type = checkInteger('psa_set_key_type', 'type', type, 0, 0xffff);
}

/**
 * Sets a key's type together with its domain parameters, of which only the defaults are supported. An RSA key with
 * another exponent can be imported without this call.
 * @param data - Nothing; or for RSA the public exponent 65537, big-endian.
 * @param data_length - In bytes. With 0, `data` may be null.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_SUPPORTED} for other parameters, which leaves the type as it was.
 */
export function psa_set_key_domain_parameters(
  attributes: psa_key_attributes_t,
  type: psa.psa_key_type_t,
  data: Uint8Array | null,
  data_length: number,
): psa.psa_status_t {
  const fn = 'psa_set_key_domain_parameters';
  writable(fn, attributes);
  checkInteger(fn, 'type', type, 0, 0xffff);
  const bytes = bytesArgument(fn, 'data', data, data_length);
  return psaCall(fn, () => {
    const usual = psa.PSA_KEY_TYPE_IS_RSA(type) && bytes.reduce((value, byte) => 256 * value + byte, 0) === 65537;
    if (bytes.length > 0 && !usual) {
      throw unsupported('the only domain parameter is the RSA exponent 65537');
    }
    attributes.type = type;
  });
}

/**
 * Sets a key's size.
 * @param bits - In bits. With 0, an import or a copy takes it from its source.
 */
export function psa_set_key_bits(attributes: psa_key_attributes_t, bits: number): void {
  writable('psa_set_key_bits', attributes).bits = checkLength('psa_set_key_bits', 'bits', bits);
}

/**
 * @returns The id, which names the same key in any call; 0 if none is set. The default owner's is a plain number.
 * Another owner's is a `Number` object that also holds the owner. It prints and computes as its number, but is not `===`
 * to it. Compare it with {@link mbedtls_svc_key_id_equal}, or read {@link MBEDTLS_SVC_KEY_ID_GET_KEY_ID}.
 */
export function psa_get_key_id(attributes: Readonly<psa_key_attributes_t>): psa.psa_key_id_t {
  const { id, owner } = checkAttributes('psa_get_key_id', attributes);
  return asNumber(id, owner);
}

/** @returns The lifetime, which is {@link PSA_KEY_LIFETIME_VOLATILE} until another, or an id, is set. */
export function psa_get_key_lifetime(attributes: Readonly<psa_key_attributes_t>): psa.psa_key_lifetime_t {
  return checkAttributes('psa_get_key_lifetime', attributes).lifetime;
}

/** @returns The usage flags, with those that they imply. */
export function psa_get_key_usage_flags(attributes: Readonly<psa_key_attributes_t>): psa.psa_key_usage_t {
  return checkAttributes('psa_get_key_usage_flags', attributes).usage;
}

/** @returns The permitted algorithm or wildcard; {@link PSA_ALG_NONE} if none is set. */
export function psa_get_key_algorithm(attributes: Readonly<psa_key_attributes_t>): psa.psa_algorithm_t {
  return checkAttributes('psa_get_key_algorithm', attributes).alg;
}

/** @returns The type; {@link PSA_KEY_TYPE_NONE} if none is set. */
export function psa_get_key_type(attributes: Readonly<psa_key_attributes_t>): psa.psa_key_type_t {
  return checkAttributes('psa_get_key_type', attributes).type;
}

/** @returns The size in bits; 0 if none is set. */
export function psa_get_key_bits(attributes: Readonly<psa_key_attributes_t>): number {
  return checkAttributes('psa_get_key_bits', attributes).bits;
}
