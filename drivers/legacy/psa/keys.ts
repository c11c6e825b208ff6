// Getting keys into slots, and out of them.
import { checkLength, checkRef, checkStruct, checkU32 } from '../../../hal/core/arguments';
import { ref, type Ref } from '../../../hal/core/ref';
import { makeStruct, withCleanup } from '../../framework';
import { bytesArgument, Output } from '../../keys/call';
import { invalid, statusError, throwIfError, unsupported } from '../../keys/errors';
import { intersect } from '../../keys/policy';
import { keyStore } from '../../keys/store';
import * as current from '../../psa';
import type { psa_key_policy_t } from '../../psa';
import { betaCall, betaSteps, checkPolicy } from './call';
import { attributesToFill } from './filling';
import { attributesOf, checkHandle, contentOf, idOf, keyIn, requireEmpty, slotPolicy, type Policy } from './handles';
import { betaType, currentUsage } from './translate';
import {
  PSA_KEY_TYPE_IS_DH,
  PSA_KEY_TYPE_RSA_KEYPAIR,
  type psa_key_handle_t,
  type psa_key_type_t,
  type psa_status_t,
} from './values';

const RSA_EXPONENT = 65537;
const RSA_EXTRA_BYTES = 4;
const FIXED_GROUPS = "there are no domain parameters here. A Diffie-Hellman key is in RFC 7919's group of its size";

/**
 * Fills an empty slot from data in its export form. A persistent key is in flash when this returns. After a failure
 * the slot is still empty, and keeps its policy.
 * @param data - The key's bytes, which are copied.
 * @param data_length - Their number, which cannot be 0.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_OCCUPIED_SLOT} if the slot has a key;
 * {@link PSA_ERROR_INVALID_ARGUMENT} for malformed data; {@link PSA_ERROR_NOT_SUPPORTED} for the type, curve or size;
 * {@link PSA_ERROR_INSUFFICIENT_STORAGE} if the flash has no room; or {@link psa_status_t | a common status}.
 */
export function psa_import_key(
  handle: psa_key_handle_t,
  type: psa_key_type_t,
  data: Uint8Array | null,
  data_length: number,
): psa_status_t {
  const fn = 'psa_import_key';
  const [slot, kind] = [checkHandle(fn, 'the handle', handle), checkU32(fn, 'type', type)];
  const bytes = bytesArgument(fn, 'data', data, data_length);
  return betaSteps(fn, () =>
    throwIfError(current.psa_import_key(attributesToFill(slot, kind, null), bytes, bytes.length, ref(0))),
  );
}

/** What {@link psa_generate_key} may be given for an RSA key. Its size is 4. */
export interface psa_generate_key_extra_rsa {
  /** The public exponent. Only the default, 65537, is supported. */
  e: number;
}

/** Makes the default parameters of an RSA key, with any overrides. */
export function psa_generate_key_extra_rsa(
  overrides?: Partial<psa_generate_key_extra_rsa>,
): psa_generate_key_extra_rsa {
  return makeStruct('psa_generate_key_extra_rsa', { e: RSA_EXPONENT }, overrides);
}

/**
 * Fills an empty slot with a random key.
 * @param handle - The slot.
 * @param type - Any but a public key's.
 * @param bits - The size, which for an elliptic key must be its curve's.
 * @param extra - Null; or for RSA, its parameters. A group's, as bytes, give {@link PSA_ERROR_NOT_SUPPORTED}.
 * @param extra_size - 0 with null, and 4 with RSA's parameters.
 * @returns What {@link psa_import_key} does; {@link PSA_ERROR_INVALID_ARGUMENT} if the type, size and `extra` do not go
 * together; {@link PSA_ERROR_NOT_SUPPORTED} for an exponent other than 65537.
 */
export function psa_generate_key(
  handle: psa_key_handle_t,
  type: psa_key_type_t,
  bits: number,
  extra: Readonly<psa_generate_key_extra_rsa> | Uint8Array | null,
  extra_size: number,
): psa_status_t {
  const fn = 'psa_generate_key';
  const [slot, kind] = [checkHandle(fn, 'the handle', handle), checkU32(fn, 'type', type)];
  checkLength(fn, 'bits', bits);
  checkLength(fn, 'extra_size', extra_size);
  const exponent =
    extra === null || ArrayBuffer.isView(extra) ? null : checkU32(fn, 'extra.e', checkStruct(fn, 'extra', extra).e);
  return betaSteps(fn, () => {
    const attributes = attributesToFill(slot, kind, bits);
    if (extra === null) {
      if (extra_size !== 0) throw invalid('extra is NULL, so extra_size must be 0');
    } else if (PSA_KEY_TYPE_IS_DH(kind)) throw unsupported(FIXED_GROUPS);
    else if (kind !== PSA_KEY_TYPE_RSA_KEYPAIR) throw invalid('extra must be NULL for this type of key');
    else if (exponent === null || extra_size !== RSA_EXTRA_BYTES) {
      throw invalid(`extra must be a psa_generate_key_extra_rsa, whose size is ${RSA_EXTRA_BYTES}`);
    } else if (exponent !== RSA_EXPONENT) {
      throw unsupported(`the only exponent is ${RSA_EXPONENT}. A key with another can be imported`);
    }
    throwIfError(current.psa_generate_key(attributes, ref(0)));
  });
}

function constrained(type: number, policy: Policy, constraint: Policy): Policy {
  const alg = intersect(type, policy.alg, constraint.alg);
  if (alg === null) throw invalid("the target's policy and the constraint have no algorithm in common");
  return { usage: policy.usage & constraint.usage, alg };
}

/**
 * Copies a key into an empty slot, which keeps its own lifetime. The copy may do only what the source's policy, the
 * slot's and the constraint all allow. After a failure the slot is as it was.
 * @param source_handle - A key. It need not be exportable.
 * @param target_handle - An empty slot, with its policy set.
 * @param constraint - A third policy; null for none.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_EMPTY_SLOT} for the source; {@link PSA_ERROR_OCCUPIED_SLOT} for the
 * target; {@link PSA_ERROR_INVALID_ARGUMENT} if the policies share no algorithm; {@link PSA_ERROR_NOT_PERMITTED} if
 * the current calls made the source without `PSA_KEY_USAGE_COPY`, or it may not leave its
 * location; {@link PSA_ERROR_INSUFFICIENT_STORAGE} if the flash has no room; or {@link psa_status_t | a common status}.
 */
export function psa_copy_key(
  source_handle: psa_key_handle_t,
  target_handle: psa_key_handle_t,
  constraint: Readonly<psa_key_policy_t> | null,
): psa_status_t {
  const fn = 'psa_copy_key';
  const [source, target] = [
    checkHandle(fn, 'source_handle', source_handle),
    checkHandle(fn, 'target_handle', target_handle),
  ];
  const limit = constraint === null ? null : checkPolicy(fn, 'constraint', constraint);
  return betaSteps(fn, (to) => {
    const { type } = keyIn(source).attributes;
    const policy = requireEmpty(target);
    if (limit !== null) {
      const narrowed = constrained(type, policy, { usage: currentUsage(limit.usage), alg: to.knownAlg(limit.alg) });
      keyStore().setSlotPolicy(idOf(target), narrowed);
    }
    const restorePolicy = (): unknown => slotPolicy(target) !== null && keyStore().setSlotPolicy(idOf(target), policy);
    withCleanup(() => throwIfError(current.psa_copy_key(source, attributesOf(target), ref(0))), restorePolicy);
  });
}

/**
 * Reads a key's type and size, which are 0 on failure.
 * @param type - Gets the type; null if it is not wanted.
 * @param bits - Gets the size in bits; null if it is not wanted.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_EMPTY_SLOT}, with no diagnostic, if the slot has no key; or
 * {@link psa_status_t | a common status}.
 */
export function psa_get_key_information(
  handle: psa_key_handle_t,
  type: Ref<psa_key_type_t> | null,
  bits: Ref<number> | null,
): psa_status_t {
  const fn = 'psa_get_key_information';
  const slot = checkHandle(fn, 'the handle', handle);
  const typeOut = type === null ? ref(0) : checkRef(fn, 'type', type);
  const bitsOut = bits === null ? ref(0) : checkRef(fn, 'bits', bits);
  typeOut.value = bitsOut.value = 0;
  return betaSteps(fn, () => {
    const key = contentOf(slot);
    // This is how firmware asks whether a slot is full, so "no" gives no diagnostic.
    if (key === null) throw statusError(current.PSA_ERROR_EMPTY_SLOT);
    typeOut.value = betaType(key.attributes);
    bitsOut.value = key.attributes.bits;
  });
}

/**
 * Changes nothing, as no supported key takes domain parameters.
 * @param data - The parameters.
 * @param data_length - In bytes. With 0, `data` may be null.
 * @returns {@link PSA_SUCCESS} for an empty set; {@link PSA_ERROR_NOT_SUPPORTED} for any other, or for the type;
 * {@link PSA_ERROR_OCCUPIED_SLOT} if the slot has a key; or {@link psa_status_t | a common status}.
 */
export function psa_set_key_domain_parameters(
  handle: psa_key_handle_t,
  type: psa_key_type_t,
  data: Uint8Array | null,
  data_length: number,
): psa_status_t {
  const fn = 'psa_set_key_domain_parameters';
  const [slot, kind] = [checkHandle(fn, 'the handle', handle), checkU32(fn, 'type', type)];
  const bytes = bytesArgument(fn, 'data', data, data_length);
  return betaSteps(fn, () => {
    attributesToFill(slot, kind, null);
    if (bytes.length > 0) throw unsupported(FIXED_GROUPS);
  });
}

/**
 * Gives an empty set, as keys have no domain parameters here.
 * @param data - Never written.
 * @param data_size - The room there, in bytes. With 0, `data` may be null.
 * @param data_length - Gets 0.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_SUPPORTED} for a Diffie-Hellman key; or
 * {@link psa_status_t | a common status}.
 */
export function psa_get_key_domain_parameters(
  handle: psa_key_handle_t,
  data: Uint8Array | null,
  data_size: number,
  data_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_get_key_domain_parameters';
  const slot = checkHandle(fn, 'the handle', handle);
  const output = new Output(fn, 'data', data, data_size, data_length);
  return betaSteps(fn, () => {
    if (current.PSA_KEY_TYPE_IS_DH(keyIn(slot).attributes.type)) throw unsupported(FIXED_GROUPS);
    output.put(new Uint8Array());
  });
}

/**
 * Reads a key out, in the form that {@link psa_import_key} takes.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_PERMITTED} unless it is a public key or has
 * {@link PSA_KEY_USAGE_EXPORT}; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_export_key(
  handle: psa_key_handle_t,
  data: Uint8Array | null,
  data_size: number,
  data_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_export_key', (to) => current.psa_export_key(to.key(handle), data, data_size, data_length));
}

/**
 * Reads out a public key, or a key pair's, whatever its policy. A Weierstrass point is 0x04, x and y, big-endian.
 * @param data_size - The room in `data`, in bytes. {@link PSA_KEY_EXPORT_MAX_SIZE} of the public key's type is enough.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for a symmetric key;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_export_public_key(
  handle: psa_key_handle_t,
  data: Uint8Array | null,
  data_size: number,
  data_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_export_public_key', (to) =>
    current.psa_export_public_key(to.key(handle), data, data_size, data_length),
  );
}
