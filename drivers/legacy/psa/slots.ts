// A slot's life, and its policy.
import { checkRef, checkStruct, checkU32 } from '../../../hal/core/arguments';
import { ref, type Ref } from '../../../hal/core/ref';
import { initStruct } from '../../framework';
import { requireInit } from '../../keys/call';
import { invalid, throwIfError, unsupported } from '../../keys/errors';
import { keyStore } from '../../keys/store';
import * as current from '../../psa';
import { PSA_KEY_POLICY_INIT, psa_key_policy_t } from '../../psa/empty-slots';
import { betaCall, betaSteps, checkPolicy, OWN_CONSTANTS, type Translator } from './call';
import {
  checkHandle,
  close,
  contentOf,
  end,
  idOf,
  isPersistentId,
  mayBeOpen,
  noKey,
  open,
  requireEmpty,
  type Policy,
} from './handles';
import { BETA_USAGE, betaAlg, betaUsage, currentUsage } from './translate';
import { PSA_KEY_LIFETIME_PERSISTENT, PSA_KEY_LIFETIME_VOLATILE } from './values';
import type {
  psa_algorithm_t,
  psa_key_handle_t,
  psa_key_id_t,
  psa_key_lifetime_t,
  psa_key_usage_t,
  psa_status_t,
} from './values';

export { PSA_KEY_POLICY_INIT, psa_key_policy_set_usage, psa_key_policy_t } from '../../psa/empty-slots';

const NO_RIGHTS: Policy = { usage: currentUsage(0), alg: current.PSA_ALG_NONE };

/**
 * Sets the library up, for this generation's calls and the current ones. Call it again after a reset.
 * @returns {@link PSA_SUCCESS}, a second time too; {@link PSA_ERROR_HARDWARE_FAILURE} if the chip's HSM has no valid
 * firmware; {@link PSA_ERROR_INVALID_ARGUMENT} or {@link PSA_ERROR_NOT_SUPPORTED} for a bad pre-provisioned key; or the
 * error of a secure element's start.
 */
export function psa_crypto_init(): psa_status_t {
  return betaCall('psa_crypto_init', current.psa_crypto_init);
}

/** Sets a handle to 0, and gives it back. */
function cleared(fn: string, handle: Ref<psa_key_handle_t>): Ref<psa_key_handle_t> {
  checkRef(fn, 'the pointer to the handle', handle).value = 0;
  return handle;
}

/**
 * Makes an empty slot for a volatile key. Set its policy, and then fill it.
 * @param handle - Gets the slot's handle; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INSUFFICIENT_MEMORY} if no slot is free.
 */
export function psa_allocate_key(handle: Ref<psa_key_handle_t>): psa_status_t {
  const fn = 'psa_allocate_key';
  const result = cleared(fn, handle);
  return betaSteps(fn, () => {
    throwIfError(current.psa_allocate_key(result));
    keyStore().setSlotPolicy(idOf(result.value), NO_RIGHTS);
  });
}

/** Opens the handle of a persistent key, if `begin` succeeds. */
function persistent(
  fn: string,
  lifetime: number,
  id: number,
  handle: Ref<number>,
  begin: (id: number) => void,
): psa_status_t {
  const [where, number] = [checkU32(fn, 'lifetime', lifetime), checkHandle(fn, 'id', id)];
  const result = cleared(fn, handle);
  return betaSteps(fn, () => {
    requireInit();
    if (where !== PSA_KEY_LIFETIME_PERSISTENT) {
      throw where === PSA_KEY_LIFETIME_VOLATILE
        ? invalid('the lifetime is volatile. Such a slot comes from psa_allocate_key')
        : unsupported('the only storage area is PSA_KEY_LIFETIME_PERSISTENT');
    }
    begin(number);
    open(number);
    result.value = number;
  });
}

/**
 * Makes an empty slot for a persistent key. Nothing is in flash until the slot is filled.
 * @param handle - Gets the slot's handle; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_OCCUPIED_SLOT} if the id has a key or a slot;
 * {@link PSA_ERROR_INVALID_ARGUMENT} for the volatile lifetime or an id out of range; {@link PSA_ERROR_NOT_SUPPORTED}
 * for an unknown lifetime; {@link PSA_ERROR_INSUFFICIENT_MEMORY}; {@link PSA_ERROR_INSUFFICIENT_STORAGE}.
 */
export function psa_create_key(
  lifetime: psa_key_lifetime_t,
  id: psa_key_id_t,
  handle: Ref<psa_key_handle_t>,
): psa_status_t {
  return persistent('psa_create_key', lifetime, id, handle, (number) => {
    throwIfError(current.psa_create_key(lifetime, number, ref(0)));
    // The current calls may have destroyed an earlier key under its open handles.
    end('psa_create_key', number);
    keyStore().setSlotPolicy(idOf(number), NO_RIGHTS);
  });
}

/**
 * Opens a persistent key, whichever generation stored it. Each open needs a close of its own.
 * @param handle - Gets the key's handle; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_EMPTY_SLOT} if there is no such key; {@link PSA_ERROR_STORAGE_FAILURE}
 * if its record is damaged; for a bad lifetime or id, what {@link psa_create_key} does.
 */
export function psa_open_key(
  lifetime: psa_key_lifetime_t,
  id: psa_key_id_t,
  handle: Ref<psa_key_handle_t>,
): psa_status_t {
  return persistent('psa_open_key', lifetime, id, handle, (number) =>
    throwIfError(current.psa_open_key(number, ref(0))),
  );
}

/** Runs a call that needs only an open handle, and not a key that can be read. */
function onOpen(fn: string, handle: number, body: (id: number, to: Translator) => void): psa_status_t {
  const id = checkHandle(fn, 'the handle', handle);
  return betaSteps(fn, (to) => {
    requireInit();
    if (!mayBeOpen(id)) throw noKey(id);
    body(to.key(id), to);
  });
}

/**
 * Closes a handle, which destroys a volatile key and leaves a persistent one in flash. A key's last close aborts the
 * operations that use it.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_HANDLE} if it is not open, or is 0; or
 * {@link psa_status_t | a common status}.
 */
export function psa_close_key(handle: psa_key_handle_t): psa_status_t {
  const fn = 'psa_close_key';
  return onOpen(fn, handle, (id) => {
    if (close(fn, id)) throwIfError(current.psa_close_key(id));
  });
}

/**
 * Wipes a slot from RAM and flash, whether or not it has a key, and ends all its handles and operations.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_HANDLE}; {@link PSA_ERROR_NOT_PERMITTED} for a read-only key.
 */
export function psa_destroy_key(handle: psa_key_handle_t): psa_status_t {
  const fn = 'psa_destroy_key';
  return onOpen(fn, handle, (id) => {
    throwIfError(current.psa_destroy_key(id));
    end(fn, id);
  });
}

/**
 * Reads whether a slot, full or empty, is volatile or persistent. A read-only key counts as persistent.
 * @param lifetime - Gets the lifetime; untouched on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_HANDLE} if the handle is not open; or
 * {@link psa_status_t | a common status}.
 */
export function psa_get_key_lifetime(handle: psa_key_handle_t, lifetime: Ref<psa_key_lifetime_t>): psa_status_t {
  const fn = 'psa_get_key_lifetime';
  checkRef(fn, 'lifetime', lifetime);
  return onOpen(fn, handle, (id) => {
    const key = contentOf(id);
    const lasts = key ? !current.PSA_KEY_LIFETIME_IS_VOLATILE(key.attributes.lifetime) : isPersistentId(id);
    lifetime.value = lasts ? PSA_KEY_LIFETIME_PERSISTENT : PSA_KEY_LIFETIME_VOLATILE;
  });
}

/** @returns A policy that allows nothing. */
export function psa_key_policy_init(): psa_key_policy_t {
  return psa_key_policy_t();
}

/** @returns The policy's usage flags. */
export function psa_key_policy_get_usage(policy: Readonly<psa_key_policy_t>): psa_key_usage_t {
  return checkPolicy('psa_key_policy_get_usage', 'policy', policy).usage;
}

/** @returns The policy's algorithm; 0 if it has none. */
export function psa_key_policy_get_algorithm(policy: Readonly<psa_key_policy_t>): psa_algorithm_t {
  return checkPolicy('psa_key_policy_get_algorithm', 'policy', policy).alg;
}

/**
 * Sets what the key that fills an empty slot will be allowed to do.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_OCCUPIED_SLOT}, as a key's policy never changes;
 * {@link PSA_ERROR_INVALID_ARGUMENT} for unknown flags; {@link PSA_ERROR_NOT_SUPPORTED} for a value that is no
 * algorithm; {@link PSA_ERROR_INVALID_HANDLE}.
 */
export function psa_set_key_policy(handle: psa_key_handle_t, policy: Readonly<psa_key_policy_t>): psa_status_t {
  const fn = 'psa_set_key_policy';
  const { usage, alg } = checkPolicy(fn, 'policy', policy);
  return onOpen(fn, handle, (id, to) => {
    requireEmpty(id);
    if (usage & ~BETA_USAGE) {
      throw invalid(`the usage has flags that beta 2 lacks. ${OWN_CONSTANTS}`);
    }
    keyStore().setSlotPolicy(idOf(id), { usage: currentUsage(usage), alg: to.knownAlg(alg) });
  });
}

/**
 * Reads the policy of a slot, full or empty. Flags that came after beta 2 are left out.
 * @param policy - Gets the policy; on failure, one that allows nothing.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_HANDLE} if the handle is not open; or
 * {@link psa_status_t | a common status}.
 */
export function psa_get_key_policy(handle: psa_key_handle_t, policy: psa_key_policy_t): psa_status_t {
  const fn = 'psa_get_key_policy';
  initStruct(fn, checkStruct(fn, 'policy', policy), PSA_KEY_POLICY_INIT);
  return onOpen(fn, handle, (id) => {
    const { usage, alg } = contentOf(id)?.attributes ?? requireEmpty(id);
    Object.assign(policy, { usage: betaUsage(usage), alg: betaAlg(alg) });
  });
}
