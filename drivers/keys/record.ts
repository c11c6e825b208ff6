// A persistent key's record. This is users' data: a change needs a new version, and must still read the old.
import type { psa_key_attributes_t } from './attributes';
import { statusError } from './errors';
import { describeId, uidOf, type KeyId } from './ids';
import { PSA_ERROR_DATA_INVALID } from './values';

const VERSION = 1;
/** Little-endian: version (2 bytes), type (2), bits (4), lifetime (4), usage (4), algorithm (4). The key follows. */
export const HEADER_BYTES = 20;

export function encodeKey(attributes: Readonly<psa_key_attributes_t>, stored: Uint8Array): Uint8Array {
  const record = new Uint8Array(HEADER_BYTES + stored.length);
  const view = new DataView(record.buffer);
  view.setUint16(0, VERSION, true);
  view.setUint16(2, attributes.type, true);
  view.setUint32(4, attributes.bits, true);
  view.setUint32(8, attributes.lifetime, true);
  view.setUint32(12, attributes.usage, true);
  view.setUint32(16, attributes.alg, true);
  record.set(stored, HEADER_BYTES);
  return record;
}

/** What a key's blob is bound to: the header of its record, and its uid. */
export function bindingOf(attributes: Readonly<psa_key_attributes_t>): Uint8Array {
  const uid = new DataView(new ArrayBuffer(8));
  uid.setBigUint64(0, uidOf({ key_id: attributes.id, owner: attributes.owner }), true);
  return encodeKey(attributes, new Uint8Array(uid.buffer));
}

/** Whether a record is in a form that this release knows. */
export function isKeyRecord(record: Uint8Array): boolean {
  return record.length > HEADER_BYTES && new DataView(record.buffer, record.byteOffset).getUint16(0, true) === VERSION;
}

export function decodeKey(id: KeyId, record: Uint8Array): { attributes: psa_key_attributes_t; stored: Uint8Array } {
  const view = new DataView(record.buffer, record.byteOffset, record.length);
  if (!isKeyRecord(record)) {
    throw statusError(
      PSA_ERROR_DATA_INVALID,
      `the record of ${describeId(id)} is in a form that this release does not know`,
    );
  }
  const attributes = {
    type: view.getUint16(2, true),
    bits: view.getUint32(4, true),
    lifetime: view.getUint32(8, true),
    usage: view.getUint32(12, true),
    alg: view.getUint32(16, true),
    id: id.key_id,
    owner: id.owner,
    slotNumber: null,
  };
  return { attributes, stored: Uint8Array.from(record.subarray(HEADER_BYTES)) };
}
