// What the calls on keys and on certificates share.
import { StatusError } from '../framework';
import type { psa_key_attributes_t } from '../keys/attributes';
import { psaCall, requireInit } from '../keys/call';
import { invalid } from '../keys/errors';
import type { KeyId } from '../keys/ids';
import type { Key } from '../keys/key';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import { KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT } from './values';

/** Runs the body of a call that needs the store. */
export function storeCall(fn: string, body: () => void): number {
  return psaCall(fn, () => {
    requireInit('KeyStore_PSA_init');
    body();
  });
}

export function importBytes(attributes: Readonly<psa_key_attributes_t>, data: Uint8Array): KeyId {
  if (data.length === 0) throw invalid('dataLength is 0');
  return keyStore().create(attributes, { kind: 'import', data });
}

/** A certificate is raw data under its key's id with one more bit set, as on the chip. */
export function certificateId({ key_id, owner }: KeyId): KeyId {
  return { key_id: (key_id | KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT) >>> 0, owner };
}

/** Null if there is none, or if a real key has its id. */
export function findCertificate(id: KeyId): Key | null {
  const found = keyStore().find(certificateId(id));
  return found?.attributes.type === psa.PSA_KEY_TYPE_RAW_DATA ? found : null;
}

/** As {@link findCertificate}, for the calls that destroy: damage must not leave anything that cannot be removed. */
export function probeCertificate(id: KeyId): Key | 'unreadable' | null {
  try {
    return findCertificate(id);
  } catch (error) {
    if (error instanceof StatusError) return 'unreadable';
    throw error;
  }
}
