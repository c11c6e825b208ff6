// A handle is its key's id in the one store. What beta 2 adds is that a persistent key must be open.
import { checkU32 } from '../../../hal/core/arguments';
import { deviceLocal } from '../../../hal/core/current';
import { SimulatorError } from '../../../hal/core/errors';
import type { StatusError } from '../../framework';
import { PSA_KEY_ATTRIBUTES_INIT, type psa_key_attributes_t } from '../../keys/attributes';
import { requireInit } from '../../keys/call';
import { statusError } from '../../keys/errors';
import { describeId, type KeyId } from '../../keys/ids';
import type { Key } from '../../keys/key';
import { OwnedId } from '../../keys/owned-id';
import { keyStore } from '../../keys/store';
import * as current from '../../keys/values';
import { Operations, type OperationStruct } from '../../psa/operation';

export type Policy = Pick<psa_key_attributes_t, 'usage' | 'alg'>;

/** How many times each persistent key is open. */
const opened = deviceLocal(() => new Map<number, number>());

/** The operations that were set up with each handle, each with the state that it was given then. */
const users = deviceLocal(() => new Map<number, Map<OperationStruct<string>, unknown>>());

/** Checks a handle or an id. Beta 2 has no owners, so another owner's id would name the wrong key. */
export function checkHandle(fn: string, name: string, handle: unknown): number {
  if (!(handle instanceof OwnedId)) return checkU32(fn, name, handle);
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: ${name} is ${describeId(handle)}, but beta 2 has only the default owner's keys. Use simplelink-ts/psa.`,
  );
}

export const idOf = (handle: number): KeyId => ({ key_id: handle, owner: current.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER });

/** The attributes that name a slot, and leave its lifetime and policy to the store. */
export const attributesOf = (handle: number): psa_key_attributes_t => ({
  ...PSA_KEY_ATTRIBUTES_INIT,
  id: handle,
  owner: current.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER,
});

export const isPersistentId = (id: number): boolean => id <= current.PSA_KEY_ID_USER_MAX;

/** False if the handle is certainly not open. A volatile key's is open for as long as the store has the key. */
export const mayBeOpen = (handle: number): boolean => !isPersistentId(handle) || opened().has(handle);

export function open(handle: number): void {
  opened().set(handle, (opened().get(handle) ?? 0) + 1);
}

/** Notes an operation that the handle's end must abort, and drops those that have ended by themselves. */
export function attach(handle: number, operation: OperationStruct<string>): void {
  const all = users();
  for (const [other, operations] of all) {
    for (const [struct, state] of operations) if (struct.state !== state) operations.delete(struct);
    if (operations.size === 0) all.delete(other);
  }
  all.set(handle, (all.get(handle) ?? new Map<OperationStruct<string>, unknown>()).set(operation, operation.state));
}

/** Undoes one open. True if that was the last, which ends the handle. */
export function close(fn: string, handle: number): boolean {
  const count = opened().get(handle) ?? 1;
  if (count > 1) opened().set(handle, count - 1);
  else end(fn, handle);
  return count === 1;
}

/** Undoes every open of a handle, and aborts its operations. */
export function end(fn: string, handle: number): void {
  const operations = users().get(handle) ?? [];
  opened().delete(handle);
  users().delete(handle);
  for (const [struct, state] of operations) if (struct.state === state) new Operations(struct.kind).abort(fn, struct);
}

/** The policy of an empty slot; null if the handle names none. A slot that is made here has a policy from the start. */
export function slotPolicy(handle: number): Policy | null {
  const bare = attributesOf(handle);
  const slot = keyStore().withSlotPolicy(bare);
  return slot === bare ? null : { usage: slot.usage, alg: slot.alg };
}

/** Why a handle leads to no key. */
export function noKey(handle: number): StatusError {
  const name = `handle 0x${handle.toString(16)}`;
  if (mayBeOpen(handle) && slotPolicy(handle) !== null) {
    return statusError(
      current.PSA_ERROR_EMPTY_SLOT,
      `${name} is an empty slot. Import, generate or copy a key into it`,
    );
  }
  const fix =
    isPersistentId(handle) && handle !== 0 ? 'psa_open_key' : 'psa_allocate_key, psa_create_key or psa_open_key';
  return statusError(current.PSA_ERROR_INVALID_HANDLE, `${name} is not open. Get one from ${fix}`);
}

/** The key in an open slot; null if the slot is empty. */
export function contentOf(handle: number): Key | null {
  requireInit();
  if (!mayBeOpen(handle)) throw noKey(handle);
  if (slotPolicy(handle) !== null) return null;
  const key = keyStore().find(idOf(handle));
  if (key === null) throw noKey(handle);
  return key;
}

export function keyIn(handle: number): Key {
  const key = contentOf(handle);
  if (key === null) throw noKey(handle);
  return key;
}

/** Rejects all but an empty slot, and gives its policy. */
export function requireEmpty(handle: number): Policy {
  if (contentOf(handle) === null) return slotPolicy(handle) as Policy;
  const reason = `handle 0x${handle.toString(16)} has a key already, whose bytes and policy are fixed. Use a new slot`;
  throw statusError(current.PSA_ERROR_OCCUPIED_SLOT, reason);
}
