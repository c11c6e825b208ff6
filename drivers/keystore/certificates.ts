import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output } from '../keys/call';
import { checkAttributes } from '../keys/checks';
import { invalid, statusError, unsupported } from '../keys/errors';
import { describeId, type KeyId } from '../keys/ids';
import { enforce } from '../keys/policy';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import { exportBytes } from '../psa/export';
import type { KeyStore_PSA_KeyAttributes } from './attributes';
import { checkFileId } from './checks';
import type { KeyStore_PSA_KeyFileId } from './ids';
import { certificateId, findCertificate, importBytes, probeCertificate, storeCall } from './store';
import { KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT, KEYSTORE_PSA_KEY_ID_WITH_CERTIFICATE_USER_MAX } from './values';

function requireCertifiable(id: KeyId): void {
  if (id.key_id >= psa.PSA_KEY_ID_USER_MIN && id.key_id <= KEYSTORE_PSA_KEY_ID_WITH_CERTIFICATE_USER_MAX) return;
  throw statusError(
    psa.PSA_ERROR_INVALID_HANDLE,
    `${describeId(id)} cannot have a certificate. Use an id from 1 to KEYSTORE_PSA_KEY_ID_WITH_CERTIFICATE_USER_MAX`,
  );
}

const noCertificate = (id: KeyId): Error =>
  statusError(psa.PSA_ERROR_INVALID_HANDLE, `${describeId(id)} has no certificate`);

/**
 * Stores a key's one certificate in flash, where it takes the place of one persistent key. The store does not look
 * inside it, and the key need not exist yet.
 * @param attributes - Persistent, of {@link KEYSTORE_PSA_KEY_TYPE_RAW_DATA}, and with
 * {@link KEYSTORE_PSA_KEY_USAGE_EXPORT} if it is ever to be read. Their id is ignored.
 * @param key - The id of the key that it belongs to.
 * @param data - The certificate, which is copied.
 * @param dataLength - How many bytes.
 * @returns As {@link KeyStore_PSA_importKey}; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} for an id of 0 or above
 * {@link KEYSTORE_PSA_KEY_ID_WITH_CERTIFICATE_USER_MAX}; {@link KEYSTORE_PSA_STATUS_INVALID_ARGUMENT} for another
 * lifetime; {@link KEYSTORE_PSA_STATUS_NOT_SUPPORTED} for another type.
 */
export function KeyStore_PSA_importCertificate(
  attributes: Readonly<KeyStore_PSA_KeyAttributes>,
  key: Readonly<KeyStore_PSA_KeyFileId>,
  data: Uint8Array | null,
  dataLength: number,
): number {
  const fn = 'KeyStore_PSA_importCertificate';
  const [wanted, id] = [checkAttributes(fn, attributes), checkFileId(fn, 'key', key)];
  const bytes = bytesArgument(fn, 'data', data, dataLength);
  return storeCall(fn, () => {
    if (wanted.lifetime !== psa.PSA_KEY_LIFETIME_PERSISTENT) {
      throw invalid('the lifetime must be KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT');
    }
    requireCertifiable(id);
    if (wanted.type !== psa.PSA_KEY_TYPE_RAW_DATA) {
      throw unsupported('the type must be KEYSTORE_PSA_KEY_TYPE_RAW_DATA');
    }
    importBytes({ ...wanted, id: certificateId(id).key_id, owner: id.owner }, bytes);
  });
}

/**
 * Reads out a key's certificate.
 * @param key - The id of the key that it belongs to.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} if there is none;
 * {@link KEYSTORE_PSA_STATUS_NOT_PERMITTED} if it lacks {@link KEYSTORE_PSA_KEY_USAGE_EXPORT};
 * {@link KEYSTORE_PSA_STATUS_BUFFER_TOO_SMALL}.
 */
export function KeyStore_PSA_exportCertificate(
  key: Readonly<KeyStore_PSA_KeyFileId>,
  data: Uint8Array | null,
  dataSize: number,
  dataLength: Ref<number>,
): number {
  const fn = 'KeyStore_PSA_exportCertificate';
  const [id, output] = [checkFileId(fn, 'key', key), new Output(fn, 'data', data, dataSize, dataLength)];
  return storeCall(fn, () => {
    requireCertifiable(id);
    const certificate = findCertificate(id);
    if (certificate === null) throw noCertificate(id);
    enforce(certificate.attributes, psa.PSA_KEY_USAGE_EXPORT, null);
    exportBytes(certificate, false, output);
  });
}

/**
 * Wipes a key's certificate, and leaves the key.
 * @param key - The id of the key that it belongs to. It may have {@link KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT} set, as
 * SDK 7.10 needs it to.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}, for a damaged one too; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} if
 * there is none; {@link KEYSTORE_PSA_STATUS_NOT_SUPPORTED} for a pre-provisioned one.
 */
export function KeyStore_PSA_destroyCertificate(key: Readonly<KeyStore_PSA_KeyFileId>): number {
  const fn = 'KeyStore_PSA_destroyCertificate';
  const { key_id, owner } = checkFileId(fn, 'key', key);
  const id = {
    key_id: key_id > psa.PSA_KEY_ID_USER_MAX ? key_id : key_id & ~KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT,
    owner,
  };
  return storeCall(fn, () => {
    requireCertifiable(id);
    const certificate = probeCertificate(id);
    if (certificate === null) throw noCertificate(id);
    if (certificate !== 'unreadable' && psa.PSA_KEY_LIFETIME_IS_READ_ONLY(certificate.attributes.lifetime)) {
      throw unsupported('a pre-provisioned certificate cannot be destroyed');
    }
    keyStore().destroy(certificateId(id));
  });
}
