import { createHash } from 'node:crypto';
import { ref } from 'simplelink-ts';
import { psa_its_get, psa_its_set, PSA_SUCCESS } from 'simplelink-ts/psa';

/** Bytes that depend on a label, and that nothing else in the flash resembles. */
export const dataOf = (label: unknown, length: number) =>
  Uint8Array.from(createHash('shake128', { outputLength: length }).update(String(label)).digest());

export const set = (uid: number | bigint, data: Uint8Array, flags = 0) => psa_its_set(uid, data.length, data, flags);

export const hexOf = (data: Uint8Array) => Buffer.from(data).toString('hex');

const buffer = new Uint8Array(8192);

/** A record in hex, or the status that came instead. */
export function get(uid: number | bigint) {
  const length = ref(0);
  const status = psa_its_get(uid, 0, buffer.length, buffer, length);
  return status === PSA_SUCCESS ? hexOf(buffer.subarray(0, length.value)) : status;
}
