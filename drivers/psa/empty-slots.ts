// The oldest API, in which a key's slot and policy come before its bytes.
import { checkStruct, checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { initStruct, makeStruct } from '../framework';
import { PSA_KEY_ATTRIBUTES_INIT } from '../keys/attributes';
import { psaCall } from '../keys/call';
import { invalid } from '../keys/errors';
import { checkKeyId, idOutput } from '../keys/ids';
import type { AnyKeyId, psa_key_handle_t } from '../keys/key-ids';
import { withImpliedUsage } from '../keys/policy';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import type { psa_status_t } from '../keys/values';

/**
 * From the oldest API: sets aside an empty volatile slot. To fill it, pass the handle to {@link psa_set_key_id} and
 * create a key, which takes the slot's lifetime. Closing or destroying the handle frees the slot.
 * @param handle - Gets the slot's handle; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INSUFFICIENT_MEMORY} if no slot is free; or
 * {@link psa_status_t | a common status}.
 */
export function psa_allocate_key(handle: Ref<psa_key_handle_t>): psa_status_t {
  const put = idOutput('psa_allocate_key', handle);
  return psaCall('psa_allocate_key', () => put(keyStore().reserve(PSA_KEY_ATTRIBUTES_INIT)));
}

/**
 * From the oldest API: as {@link psa_allocate_key}, for a persistent key. Nothing is in flash until the slot is filled.
 * @param lifetime - A persistent one, in local storage.
 * @param id - From {@link PSA_KEY_ID_USER_MIN} to {@link PSA_KEY_ID_USER_MAX}.
 * @param handle - Gets the slot's handle, which is that id; 0 on failure.
 * @returns What {@link psa_allocate_key} does; {@link PSA_ERROR_OCCUPIED_SLOT} if the id has a key or a slot;
 * {@link PSA_ERROR_INSUFFICIENT_STORAGE} if the flash holds all the keys that it may;
 * {@link PSA_ERROR_INVALID_ARGUMENT} for an id out of range, a volatile or read-only lifetime, or an unknown location;
 * {@link PSA_ERROR_NOT_SUPPORTED} for a lifetime in a secure element or the asset store.
 */
export function psa_create_key(
  lifetime: psa.psa_key_lifetime_t,
  id: AnyKeyId,
  handle: Ref<psa_key_handle_t>,
): psa_status_t {
  const fn = 'psa_create_key';
  const { key_id, owner } = checkKeyId(fn, id);
  const wanted = { ...PSA_KEY_ATTRIBUTES_INIT, lifetime: checkU32(fn, 'lifetime', lifetime), id: key_id, owner };
  const put = idOutput(fn, handle);
  return psaCall(fn, () => {
    if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(lifetime)) {
      throw invalid('the lifetime is volatile. Use psa_allocate_key');
    }
    put(keyStore().reserve(wanted));
  });
}

/** From the oldest API: what a key may do. */
export interface psa_key_policy_t {
  /** Its usage flags. */
  usage: psa.psa_key_usage_t;
  /** The one algorithm, or wildcard, that it may be used with. */
  alg: psa.psa_algorithm_t;
}

/** A policy that allows nothing. Copy it: `{ ...PSA_KEY_POLICY_INIT }`. */
export const PSA_KEY_POLICY_INIT: Readonly<psa_key_policy_t> = Object.freeze({ usage: 0, alg: psa.PSA_ALG_NONE });

/** Makes a policy that allows nothing, with any overrides. */
export function psa_key_policy_t(overrides?: Partial<psa_key_policy_t>): psa_key_policy_t {
  return makeStruct('psa_key_policy_t', PSA_KEY_POLICY_INIT, overrides);
}

/**
 * Fills a policy in.
 * @param policy - The policy to overwrite.
 * @param usage - `PSA_KEY_USAGE_` flags, joined with `|`.
 * @param alg - The one algorithm, or wildcard, to allow.
 */
export function psa_key_policy_set_usage(
  policy: psa_key_policy_t,
  usage: psa.psa_key_usage_t,
  alg: psa.psa_algorithm_t,
): void {
  const fn = 'psa_key_policy_set_usage';
  initStruct(fn, policy, { usage: checkU32(fn, 'usage', usage), alg: checkU32(fn, 'alg', alg) });
}

/**
 * Sets the policy of the key that will fill an empty slot. The attributes that fill it must then have no policy.
 * @param handle - An empty slot, from {@link psa_allocate_key} or {@link psa_create_key}.
 * @param policy - What the key may do. It is copied.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_OCCUPIED_SLOT} if the handle names a key, as a key's policy never
 * changes; {@link PSA_ERROR_INVALID_HANDLE}; {@link PSA_ERROR_INVALID_ARGUMENT} for flags that do not exist.
 */
export function psa_set_key_policy(handle: psa_key_handle_t, policy: Readonly<psa_key_policy_t>): psa_status_t {
  const fn = 'psa_set_key_policy';
  const id = checkKeyId(fn, handle);
  const usage = withImpliedUsage(checkU32(fn, 'policy.usage', checkStruct(fn, 'policy', policy).usage));
  const alg = checkU32(fn, 'policy.alg', policy.alg);
  return psaCall(fn, () => keyStore().setSlotPolicy(id, { usage, alg }));
}
