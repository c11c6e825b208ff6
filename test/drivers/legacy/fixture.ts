import * as beta from 'simplelink-ts/legacy';
import { ref } from 'simplelink-ts/legacy';

export function boot(options: beta.DeviceOptions = {}) {
  const device = beta.createDevice({ seed: 1, ...options });
  expect(beta.psa_crypto_init()).toBe(0);
  return device;
}

/** The handle that a call gives, which must succeed. */
export function handleFrom(call: (handle: beta.Ref<number>) => number) {
  const handle = ref(0);
  expect(call(handle)).toBe(0);
  return handle.value;
}

export const open = (id: number) => handleFrom((out) => beta.psa_open_key(beta.PSA_KEY_LIFETIME_PERSISTENT, id, out));

/** An empty slot with a policy: a persistent one if it has an id. */
export function slot(usage: number, alg: number, id?: number) {
  const handle = handleFrom((out) =>
    id ? beta.psa_create_key(beta.PSA_KEY_LIFETIME_PERSISTENT, id, out) : beta.psa_allocate_key(out),
  );
  const policy = beta.psa_key_policy_init();
  beta.psa_key_policy_set_usage(policy, usage, alg);
  expect(beta.psa_set_key_policy(handle, policy)).toBe(0);
  return handle;
}

export function imported(type: number, data: Uint8Array, usage: number, alg: number, id?: number) {
  const handle = slot(usage, alg, id);
  expect(beta.psa_import_key(handle, type, data, data.length)).toBe(0);
  return handle;
}

export function policyOf(handle: number) {
  const policy = { ...beta.PSA_KEY_POLICY_INIT };
  expect(beta.psa_get_key_policy(handle, policy)).toBe(0);
  return [beta.psa_key_policy_get_usage(policy), beta.psa_key_policy_get_algorithm(policy)];
}

export function informationOf(handle: number) {
  const [type, bits] = [ref(1), ref(1)];
  return [beta.psa_get_key_information(handle, type, bits), type.value, bits.value];
}

/** What a call writes to its last three arguments. It must succeed. */
export function outputOf(call: (buffer: Uint8Array, size: number, length: beta.Ref<number>) => number) {
  const [buffer, length] = [Buffer.alloc(2400), ref(0)];
  expect(call(buffer, buffer.length, length)).toBe(0);
  return buffer.subarray(0, length.value);
}

export const exported = (handle: number) => outputOf((...out) => beta.psa_export_key(handle, ...out));

/** A buffer with its length, to spread into a call. */
export const sized = (bytes: Uint8Array) => [bytes, bytes.length] as const;
export const room = (size = 600) => [new Uint8Array(size), size, ref(0)] as const;
